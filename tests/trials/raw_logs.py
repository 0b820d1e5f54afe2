"""Simulated raw logs whose runs are known, and the formats that loggers write them in."""

from datetime import datetime, timedelta
from functools import reduce
from operator import xor

import numpy as np
import pandas as pd

from powering.core.units import KNOT
from training.raw_log import Leg, sail

START = datetime(2026, 5, 14, 22, 30)


def voyage(seed, noise_kn=0.06, hours_in_port=0.1):
    """A trial between two passages, past midnight. `run` numbers the legs that are runs; `true_kn` has no noise."""
    random = np.random.default_rng(seed)
    line, top = random.choice([0, 359, 181, random.uniform(0, 360)]), random.uniform(9, 22)
    lag, rate, length = random.uniform(20, 130), random.uniform(0.5, 2), random.uniform(360, 900)
    speeds = top * np.repeat(np.linspace(0.75, 1, random.integers(3, 6)), 2)
    runs = [Leg(line + 180 * at, speed, 300 / rate + 5 * lag + length) for at, speed in enumerate(speeds)]
    out = line + random.choice([70, 130, 250])
    before = [Leg(out, 0, 3600 * hours_in_port), Leg(out, 0.7 * top, 1500), Leg(line + 215, 0.6 * top, 900)]
    log = sail([*before, *runs, Leg(out + 180, 0.8 * top, 1800)], lag_s=lag, turn_deg_s=rate)
    along = np.cos(np.radians(log["course_deg"] - line))
    tide = random.uniform(0, 1.5) * np.sin(log["time_s"] / 7116 + random.uniform(0, 7)) * along * (log["speed_kn"] > 2)
    drift = np.cumsum(tide * KNOT * np.exp(1j * np.radians(log["course_deg"]))).to_numpy()
    noise = random.standard_normal((4, len(log)))
    return log.assign(
        run=(log["leg"] - 2).where(log["leg"].between(3, len(runs) + 2), 0),
        true_kn=log["speed_kn"] + tide,
        speed_kn=np.abs(log["speed_kn"] + tide + noise_kn * noise[0]),
        course_deg=(log["course_deg"] + 0.8 * noise[1] + np.sin(log["time_s"] / 15)) % 360,
        latitude=log["latitude"] + (drift.real + 1.5 * noise[2]) / 111_470,
        longitude=log["longitude"] + (drift.imag + 1.5 * noise[3]) / 51_540,
        steady_kn=np.append([0] * 3, [*speeds, 0])[log["leg"]] + tide,
    )


def moments(log):
    return [START + timedelta(seconds=seconds) for seconds in log["time_s"]]


def as_table(log):
    names = {"speed_kn": "SOG [kn]", "course_deg": "COG", "latitude": "Lat", "longitude": "Lon"}
    return log[list(names)].rename(columns=names).assign(Time=[each.isoformat() for each in moments(log)])


def sentence(body):
    return f"${body}*{reduce(xor, body.encode()):02X}"


def as_nmea(log, kinds=("RMC",)):
    lines = []
    for at, row in zip(moments(log), log.itertuples(), strict=True):
        north, east = divmod(60 * row.latitude, 60), divmod(60 * row.longitude, 60)
        place = f"{north[0]:02.0f}{north[1]:07.4f},N,{east[0]:03.0f}{east[1]:07.4f},E"
        bodies = {
            "RMC": f"GPRMC,{at:%H%M%S}.00,A,{place},{row.speed_kn:.2f},{row.course_deg:.1f},{at:%d%m%y},,,A",
            "GGA": f"GPGGA,{at:%H%M%S}.00,{place},1,09,0.9,12.0,M,45.0,M,,",
            "VTG": f"GPVTG,{row.course_deg:.1f},T,,M,{row.speed_kn:.2f},N,,K,A",
            "HDT": f"HEHDT,{row.course_deg:.1f},T",
            "MWV": f"WIMWV,{(row.time_s * 7) % 21 - 7:.1f},R,{20 + row.time_s % 3 - 1:.1f},N,A".replace(
                ",-7.0", ",353.0"
            ),
            "DPT": "SDDPT,80.5,4.5",
            "RPM": f"ERRPM,S,1,{100 + 5 * row.leg:.1f},,A",
            "GSV": "GPGSV,1,1,01,07,79,048,42",
        }
        lines += [sentence(bodies[kind]) for kind in kinds]
    return "\r\n".join(lines) + "\r\n"


def as_gpx(log):
    """Positions only, as most plotters give them."""
    points = (
        f'<trkpt lat="{row.latitude:.7f}" lon="{row.longitude:.7f}"><time>{at.isoformat()}Z</time></trkpt>\n'
        for at, row in zip(moments(log), log.itertuples(), strict=True)
    )
    head = '<?xml version="1.0"?>\n<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>\n'
    return head + "".join(points) + "</trkseg></trk></gpx>\n"


def errors_kn(runs, log):
    """Of each run found, from the speed that the ship would have held there. Raises unless they are the runs sailed."""
    errors = []
    assert len(runs) == log["run"].max()
    for run in runs.itertuples():
        start, end = ((pd.Timestamp(f"{START:%F} {text[-8:]}") - START).total_seconds() % 86400 for text in run[2:4])
        during = log[log["time_s"].between(start, end)]
        assert (during["run"] == run.run).mean() > 0.95
        errors.append(run.ground_speed_kn - during.loc[during["run"] == run.run, "steady_kn"].mean())
    return np.array(errors)
