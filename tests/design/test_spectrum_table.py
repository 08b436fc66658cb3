"""Spectra as people save them."""

import json

import pytest

import gearbench
from gearbench import DesignError
from gearbench.cli import main
from gearbench.design.spectrum_table import parse_spectrum

BINS = ("1250.5 N·m; 1450 rpm; 20 h", "800 N·m; 900 rpm; 12000 h")


@pytest.mark.parametrize(
    "text",
    [
        "Torque (Nm),Speed (rpm),Hours\n1250.5,1450,20\n800,900,12000\n",
        'torque,speed,time\r\n"1,250.5","1,450",20\r\n800,900,"12,000"\r\n',
        "sep=;\nDrehmoment [Nm];Drehzahl [1/min];Dauer [h]\n1.250,5;1.450;20\n800;900;12.000\nSumme;;12.020\n",
        "Hoist, 2 shifts\n\nBin\tTime\tSpeed\tTorque\tNote\n\th\trpm\tkN·m\t\n"
        "1\t20\t1450\t1.2505\tlift\n2\t12000\t900\t0.8\t\n",
        "# measured\nT [Nm]  n [rpm]  t [h]\n1250.5  1450  20\n 800     900  12000\n",
        "| torque_Nm | speed_rpm | time_s |\n|---|---|---|\n| 1250.5 | 1450 | 72000 |\n| 800 | 900 | 4.32e7 |\n",
        ",torque,speed,hours\n0,1250.5,1450,20\n1,800,900,12000\n,,,12020\n",
        "Fall;Moment;Drehzahl;Dauer\nA;1250,5;1450;20\nB;800;900;12000\nGesamtergebnis;1250,5;1450;12020",
        "Case,Torque,Speed,Hours\nTotal load,1250.5,1450,20\nB,800,900,12000\nAll,2050.5,2350,12020",
        "Input torque,Output torque,Speed,Hours,Cycles\n1250.5,3000,1450,20,1.74e6\n800,2000,900,12000,6.48e8",
        "1250,5;1450;20\n800;900;12 000",
        "\n".join(BINS),
    ],
)
def test_one_spectrum_in_many_shapes(text):
    assert parse_spectrum(text).bins == BINS


def test_shares_factors_powers_and_cycles():
    assert parse_spectrum("Frequency;Torque factor\n0.25;1.5\n0.75;0.5").bins == ("150%; 100%; 25%", "50%; 100%; 75%")
    assert parse_spectrum("Power (W),rpm,Cycles\n500,100,1e6").bins == ("0.5 kW; 100 rpm; 1000000 cycles",)


def test_what_is_assumed_or_left_out_is_said():
    assert "taken as N·m, rpm, and hours" in parse_spectrum("1;2;3").notes[0]
    assert "'Oil'" in parse_spectrum("torque;hours;Oil\n1;2;3").notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("torque;speed;hours\n1.250;1450;20", "thousands or decimals"),
        ("torque,speed,hours\n100,1450,20\n100,5,1450,20", "line 3 has more cells"),
        ("torque,speed,hours\n100,1450,20\n#N/A,1450,20\n90,1450,20", "line 3"),
        ("torque,speed,hours\n100,1450,20\n90,1450", "line 3"),
        ("torque,speed,hours\n100,1450,20\n,1450,30", "line 3"),
        ("torque A,torque B,hours\n1,2,3", "both give the torque"),
        ("Case,Torque,Hours\nLight,1,2\nAverage,2,2", "may be a bin"),
        ("Output torque,hours\n1,2", "the output's"),
        ("Torque,RPM,Hours per day\n1,2,3", "is a rate"),
        ("Moment;Stunden/Tag\n1;2", "is a rate"),
        ("Torque,Cycles per hour\n1,2", "is a rate"),
        ("Moment;Drehzahl;t [s];Lastspiele\n100;1000;30;200000", "not the turns"),
        ("torque,speed\n1,2", "no column gives the time"),
        ("a,b,c\n1,2,3", "not known"),
        ("torque (mm),hours\n1,2", "not a unit of torque"),
        ("", "no row"),
        ("1;2;3\n" * 10_001, "10,001 bins"),
        ("1;2;3\n" * 300_000, "300,000 bins"),
    ],
    ids=range(18),
)
def test_a_doubtful_table_is_refused_with_its_line(text, words):
    with pytest.raises(DesignError, match=words):
        parse_spectrum(text)


def test_the_commands_take_a_table(tmp_path, capsys):
    (table := tmp_path / "duty.csv").write_text("torque;speed;hours\n100;1450;20\n80;900;12000", "utf-16")
    gearbench.save(gearbench.example(), project := tmp_path / "a.gear")
    assert main(["analyze", str(project), "--spectrum", str(table), "--json"]) == 0
    once = json.loads(capsys.readouterr().out)
    assert main(["spectrum", str(table), "--into", str(project)]) == 0
    assert gearbench.analyze(project).to_dict() == once
    assert once["spectrum"]["hours"] == 12_020


def test_an_endless_line_is_refused_at_once(tmp_path):
    (path := tmp_path / "a.csv").write_text("torque,hours\n" + "kW" * 20_000 + "\n100,5\n")
    with pytest.raises(gearbench.DesignError, match="line 2 has over"):
        gearbench.read_spectrum(path)
