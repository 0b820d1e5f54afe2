"""GPX tracks. Speed, course and depth are read wherever a track point has them, in an extension too."""

import math
import re
from collections import Counter
from collections.abc import Callable
from io import BytesIO
from xml.etree.ElementTree import ParseError, iterparse

import numpy as np
import pandas as pd

from powering.core.units import KNOT
from powering.errors import InputError
from powering.files.readers.raw_logs.sample_table import as_series, keep_one_of_each
from powering.trials.cutting.samples import Samples

_FIELDS = {
    "lat": ("latitude_deg", 1),
    "lon": ("longitude_deg", 1),
    "speed": ("ground_speed_kn", 1 / KNOT),
    "course": ("course_deg", 1),
    "depth": ("depth_m", 1),
}
_SHOWN_EVERY = 5_000


def read_gpx(data: bytes, source: str, progress: Callable[[float], None]) -> Samples:
    if re.search(rb"<!(DOCTYPE|ENTITY)", data.replace(b"\x00", b"")):
        raise InputError(f"{source} declares a document type, which GPX does not have. Export it again.")
    points, notes = _points(data, source, progress)
    if points.empty or "time" not in points:
        raise InputError(f"{source} has no track points with times. Export the track, not a route. {' '.join(notes)}")
    moments = pd.to_datetime(points.pop("time"), format="ISO8601", utc=True, errors="coerce")
    if moments.isna().all():
        raise InputError(f"{source} has no time that can be read. They are written as 2024-05-31T14:30:00Z.")
    if untimed := int(moments.isna().sum()):
        notes.append(f"track points without a time are passed over: {untimed}.")
    midnight = moments.min().normalize()
    seconds = np.array((moments - midnight).dt.total_seconds(), dtype=np.float64)
    series = {
        key: as_series(seconds, factor * pd.to_numeric(points.pop(name), errors="coerce").to_numpy(float))
        for name, (key, factor) in _FIELDS.items()
        if name in points
    }
    if len(points.columns):
        notes.append(f"these fields of the track points are not used: {', '.join(points.columns[:12])}.")
    series = keep_one_of_each(series, notes)
    notes += ["the depth is taken as the water's whole depth, not that under the keel."] * ("depth_m" in series)
    return Samples(source, series, midnight.date(), [f"{source}: {note}" for note in notes])


def _points(data: bytes, source: str, progress: Callable[[float], None]) -> tuple[pd.DataFrame, list[str]]:
    stream, rows, notes = BytesIO(data.lstrip()), [], []
    others: Counter[str] = Counter()
    try:
        for _, node in iterparse(stream):
            if (name := node.tag.rpartition("}")[2]) == "trkpt":
                fields = {each.tag.rpartition("}")[2].lower()[:40]: each.text for each in node.iter() if not len(each)}
                fields.pop("trkpt", None)
                rows.append(fields | {key: node.get(key, math.nan) for key in ("lat", "lon")})
                node.clear()
                if not len(rows) % _SHOWN_EVERY:
                    progress(stream.tell() / len(data))
            elif name in ("wpt", "rte"):
                others["waypoints" if name == "wpt" else "routes"] += 1
    except (ParseError, LookupError, ValueError) as error:
        if not rows:
            raise InputError(f"{source} is not sound GPX: {error}.") from None
        notes.append(f"it breaks off ({error}). The {len(rows)} track points before that are read.")
    notes += [f"{what} are not used: {count}." for what, count in others.items()]
    known = [name for name, _ in Counter(name for row in rows for name in row).most_common(30)]
    return pd.DataFrame(rows, columns=known), notes
