"""A mesh of curved six-node triangles."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearbench.arrays import Floats, Indices, Points, distinct
from gearbench.fe.boundary import Boundary
from gearbench.fe.elements import QUARTERS, SIDES, least_jacobian_ratio


@dataclass(frozen=True, eq=False)
class Mesh:
    """`edges` are the boundary's, in order, as start, middle and end node; `stations` are their starts."""

    nodes: Points
    elements: Indices
    edges: Indices
    stations: Floats
    boundary: Boundary

    @classmethod
    def from_triangles(
        cls, corners: Points, triangles: Indices, ends: Indices, stations: Floats, boundary: Boundary
    ) -> "Mesh":
        """Add the middle nodes to linear triangles whose boundary runs along the pairs of corners in `ends`."""
        count = len(corners)

        def side_names(pairs: Indices) -> Indices:
            return np.asarray(pairs.min(axis=-1) * count + pairs.max(axis=-1))

        names, side_numbers = np.unique(side_names(triangles[:, SIDES]).ravel(), return_inverse=True)
        nodes = np.concatenate([corners, (corners[names // count] + corners[names % count]) / 2])
        middles = count + np.searchsorted(names, side_names(ends))
        nodes[middles] = boundary.locate((stations + np.append(stations[1:], len(boundary.tags))) / 2)
        elements = np.hstack([triangles, count + side_numbers.reshape(-1, 3)])
        return cls(nodes, elements, np.stack([ends[:, 0], middles, ends[:, 1]], axis=1), stations, boundary)

    @cached_property
    def edge_tags(self) -> Indices:
        return self.boundary.tags[self.stations.astype(np.intp)]

    def nodes_tagged(self, tag: int) -> Indices:
        return distinct(self.edges[self.edge_tags == tag])

    def least_jacobian_ratio(self) -> float:
        return least_jacobian_ratio(self.nodes[self.elements])

    def refined(self) -> "Mesh":
        """Every element split in four, the new boundary nodes on the exact curve."""
        ends = np.append(self.stations[1:], len(self.boundary.tags))
        stations = np.stack([self.stations, (self.stations + ends) / 2], axis=1).ravel()
        triangles = self.elements[:, QUARTERS].reshape(-1, 3)
        return Mesh.from_triangles(
            self.nodes, triangles, self.edges[:, [0, 1, 1, 2]].reshape(-1, 2), stations, self.boundary
        )
