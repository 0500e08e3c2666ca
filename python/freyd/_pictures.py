"""Diagrams as SVG."""

import collections
import html
import math
import re

QUOTED = r'"((?:[^"\\]|\\.)*)"'
STEP = 130
Point = tuple[float, float]


def positions(arrows: list[tuple[str, str, str]]) -> dict[str, Point]:
    """Each vertex stands one column after the farthest that leads to it, as far as cycles allow."""
    columns = {vertex: 0 for source, target, _ in arrows for vertex in (source, target)}
    rank = {vertex: k for k, vertex in enumerate(columns)}
    successors = collections.defaultdict(set)
    for source, target, _ in arrows:
        successors[source].add(target)
    for middle in columns:
        for vertex in columns:
            if middle in successors[vertex]:
                successors[vertex] |= successors[middle]
    for _ in columns:
        for source, target, _ in arrows:
            if source not in successors[target] or rank[source] < rank[target]:
                columns[target] = max(columns[target], min(columns[source] + 1, len(columns)))
    heights = collections.Counter(columns.values())
    filled: collections.Counter[int] = collections.Counter()
    places: dict[str, Point] = {}
    for vertex, column in columns.items():
        places[vertex] = (column * STEP, (filled[column] - (heights[column] - 1) / 2) * STEP * 0.7)
        filled[column] += 1
    return places


def label(place: Point, text: str, size: int) -> str:
    shown = html.escape(re.sub(r"\\(.)", r"\1", text))
    return (f'<text x="{place[0]:.0f}" y="{place[1] + size / 3:.0f}" font-size="{size}" text-anchor="middle" '
            f'font-family="serif" font-style="italic">{shown}</text>')


def arrow(start: Point, end: Point, bend: float, name: str) -> tuple[str, Point]:
    """The curve with its name, and the place of that. A loop goes up."""
    (x, y), (u, v) = start, end
    if start == end:
        height = 70 + abs(bend)
        path = f"M {x - 8} {y - 14} C {x - 40} {y - height} {x + 40} {y - height} {x + 8} {y - 16}"
        place = (x, y - 0.75 * height - 14)
    else:
        length = math.hypot(u - x, v - y)
        normal = ((v - y) / length, (x - u) / length)
        control = ((x + u) / 2 + 2 * bend * normal[0], (y + v) / 2 + 2 * bend * normal[1])
        tail, head = (tuple(p + 22 * (c - p) / math.dist(point, control) for p, c in zip(point, control))
                      for point in (start, end))
        path = f"M {tail[0]:.0f} {tail[1]:.0f} Q {control[0]:.0f} {control[1]:.0f} {head[0]:.0f} {head[1]:.0f}"
        beside = math.copysign(12, bend)
        place = ((tail[0] + head[0]) / 4 + control[0] / 2 + beside * normal[0],
                 (tail[1] + head[1]) / 4 + control[1] / 2 + beside * normal[1])
    return f'<path d="{path}" fill="none" stroke="black" marker-end="url(#tip)"/>{label(place, name, 14)}', place


def diagram_svg(dot: str) -> str:
    arrows = re.findall(rf"{QUOTED} -> {QUOTED} \[label={QUOTED}\]", dot)
    places = positions(arrows)
    parts = [label(place, vertex, 18) for vertex, place in places.items()]
    points = [(0.0, 0.0), *places.values()]
    parallel = collections.defaultdict(list)
    for source, target, name in arrows:
        parallel[source, target].append(name)
    for (source, target), names in parallel.items():
        # An arrow that skips a column, or has one coming back, keeps clear of the straight line.
        span = abs(places[target][0] - places[source][0]) / STEP
        is_clear = span <= 1 and (target, source) not in parallel
        for k, name in enumerate(names):
            bend = 28 * (k - (len(names) - 1) / 2) if is_clear else 18 * span + 28 * k
            drawing, place = arrow(places[source], places[target], bend, name)
            parts.append(drawing)
            points.append(place)
    (left, right), (top, bottom) = ((min(axis) - 30, max(axis) + 30) for axis in zip(*points))
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{right - left:.0f}" height="{bottom - top:.0f}" '
            f'viewBox="{left:.0f} {top:.0f} {right - left:.0f} {bottom - top:.0f}" style="background: white">'
            '<marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="8" markerHeight="8" orient="auto">'
            f'<path d="M 0 0 L 8 4 L 0 8" fill="none" stroke="black"/></marker>{"".join(parts)}</svg>')
