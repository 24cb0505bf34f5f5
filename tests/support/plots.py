"""What ezdxf's renderer plots from a DXF, and what pypdf finds in a PDF, in millimeters of paper."""

import io
from collections import defaultdict
from typing import NamedTuple

import ezdxf
import numpy as np
import pypdf
import shapely
from ezdxf.addons.drawing import RenderContext, recorder
from ezdxf.addons.drawing.config import Configuration, LinePolicy
from ezdxf.addons.drawing.frontend import UniversalFrontend
from ezdxf.addons.drawing.pipeline import RenderPipeline2d

from pierlink.drawings.canvas import Text

_ALONG = {"left": 0, "center": 0.5, "right": 1}
_STEPS = np.linspace(0, 1, 13)[:, None]


class Plot(NamedTuple):
    lines: list
    texts: list
    """Each line's words, the two ends of its baseline, and its height."""


def opened(dxf):
    return ezdxf.read(io.StringIO(dxf.decode()))


class _Baselines(RenderPipeline2d):
    """Notes where each line of text lands, after its viewport has moved and clipped it, and draws no letters."""

    def __init__(self):
        super().__init__(recorder.Recorder())
        self.texts, self._baseline = [], None

    def get_vp_ltype_scale(self):
        """ezdxf 1.4 means to keep dashes at their size on paper, as PSLTSCALE 1 asks, but enlarges them."""
        return 1.0

    def enter_entity(self, entity, properties):
        super().enter_entity(entity, properties)
        self._baseline = None

    def draw_text(self, text, transform, properties, cap_height, dxftype="TEXT"):
        width = self.text_engine.get_text_line_width(text, properties.font or self.default_font_face, cap_height)
        start, end, top = transform.transform_vertices([(0, 0), (width, 0), (0, cap_height)])
        before = len(self.backend.records)
        self.draw_line(start, end, properties)
        self.draw_line(start, top, properties)
        drawn = [np.array(record.points.vertices()) for record in self.backend.records[before:]]
        del self.backend.records[before:]
        if len(drawn) < 2 or not text.strip():
            return
        ends, height = drawn[0], np.hypot(*(drawn[1][1] - drawn[1][0]))
        if self._baseline is not None and abs(start.y - self._baseline) < 0.1 * cap_height:  # MTEXT comes word by word
            earlier, (first, last), _ = self.texts.pop()
            text, ends = earlier + " " * int(ends[0, 0] - last[0] > 0.05 * height) + text, np.array([first, ends[1]])
        self.texts.append((text, ends, height))
        self._baseline = start.y


def plotted(drawing, dashed=False):
    """The tab on which the drawing opens."""
    layout = drawing.modelspace() if drawing.header["$TILEMODE"] else drawing.active_layout()
    unit, pipeline = 25.4 if drawing.units == 1 else 1.0, _Baselines()
    config = Configuration(
        line_policy=LinePolicy.ACCURATE if dashed else LinePolicy.SOLID,
        min_dash_length=1e-3,
        min_hatch_line_distance=1e-6,
    )
    UniversalFrontend(RenderContext(drawing, export_mode=True), pipeline, config).draw_layout(layout)
    lines = []
    for record in pipeline.backend.records:
        if isinstance(record, recorder.SolidLinesRecord):
            lines += list(np.reshape(record.lines.vertices(), (-1, 2, 2)))
        elif isinstance(record, recorder.PointsRecord):
            points = record.points.vertices()
            lines.append([*points, points[0]] if len(points) > 2 else points)
        else:
            paths = [record.path] if isinstance(record, recorder.PathRecord) else record.paths
            lines += [list(part.flattening(0.01 / unit)) for path in paths for part in path.sub_paths()]
    texts = [(text, unit * ends, unit * height) for text, ends, height in pipeline.texts]
    return Plot([unit * np.array(points) for points in lines if len(points) > 1], texts)


def pdf_lines(pdf):
    lines, path = [], []

    def collect(operator, operands, matrix, _):
        if operator in (b"m", b"l", b"c"):
            flat = np.array(operands, float).reshape(-1, 2)
            points = (flat @ np.reshape(matrix[:4], (2, 2)) + matrix[4:]) / 72 * 25.4
            if operator == b"c":
                t, u = _STEPS, 1 - _STEPS
                points = np.hstack([u**3, 3 * u * u * t, 3 * u * t * t, t**3]) @ np.vstack([path[-1][-1], points])
            path.append(list(points)) if operator == b"m" else path[-1].extend(points)
        elif operator == b"h" and path:
            path[-1].append(path[-1][0])
        elif operator in (b"S", b"f", b"f*", b"B", b"B*", b"n"):
            lines.extend(np.array(points) for points in path if operator != b"n" and len(points) > 1)
            path.clear()

    pypdf.PdfReader(io.BytesIO(pdf)).pages[0].extract_text(visitor_operand_before=collect)
    return lines


def pdf_texts(pdf):
    """The words of the first page, each with the color that fills them, if that is given in red, green and blue."""
    texts, fills = [], [()]

    def follow(operator, operands, *_):
        if operator in (b"rg", b"Q"):
            fills.append(tuple(operands))

    def collect(text, *_):
        if text.strip():
            texts.append((text.strip(), fills[-1]))

    pypdf.PdfReader(io.BytesIO(pdf)).pages[0].extract_text(visitor_operand_before=follow, visitor_text=collect)
    return texts


def _segments(lines):
    ends = np.concatenate([np.stack([points[:-1], points[1:]], axis=1) for points in lines])
    return shapely.linestrings(ends[(ends[:, 0] != ends[:, 1]).any(axis=1)])


def strays(lines, others):
    """Points along the lines, and how far each is from the other lines."""
    points = shapely.points(shapely.get_coordinates(shapely.segmentize(_segments(lines), 5)))
    return points, shapely.STRtree(_segments(others)).query_nearest(points, return_distance=True, all_matches=False)[1]


def linework_error(plot, lines):
    """The greatest distance from a line of either to the lines of the other."""
    return max(strays(plot.lines, lines)[1].max(), strays(lines, plot.lines)[1].max())


def text_error(plot, sheet):
    """The greatest error in the anchor or the height of a line of text; infinite if one is missing or added."""
    found = defaultdict(list)
    for words, ends, height in plot.texts:
        found[" ".join(words.split())].append((ends, height))
    texts = [item for item in sheet.content.flattened() if isinstance(item, Text) and item.text.strip()]

    def error(text, ends, height):
        anchor = ends[0] + _ALONG[text.align] * (ends[1] - ends[0])
        return max(np.hypot(*(anchor - text.at)), abs(height - text.height))

    errors = [
        min((error(text, *each) for each in found[" ".join(text.text.split())]), default=np.inf) for text in texts
    ]
    return max(errors) if len(texts) == len(plot.texts) else np.inf
