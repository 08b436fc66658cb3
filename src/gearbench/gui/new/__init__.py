"""The ways to start a project."""
