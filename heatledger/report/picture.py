"""Paints a chart as a PNG picture, for the Word file."""

from contextlib import suppress
from functools import cache
from io import BytesIO
from itertools import pairwise

from PIL import Image, ImageColor, ImageDraw, ImageFont

from heatledger.report.drawing import Drawing, Point, Shape

_SCALE = 2.5
_FONTS = ("arial.ttf", "Arial.ttf", "LiberationSans-Regular.ttf", "DejaVuSans.ttf")
_ANCHORS = {"start": "ls", "middle": "ms", "end": "rs"}
_DASH = 5 * _SCALE


def to_png(drawing: Drawing) -> bytes:
    picture = Image.new("RGB", (round(drawing.width * _SCALE), round(drawing.height * _SCALE)), "white")
    canvas = ImageDraw.Draw(picture, "RGBA")
    for shape in drawing.shapes:
        _paint(canvas, shape, [(x * _SCALE, y * _SCALE) for x, y in shape.points])
    written = BytesIO()
    picture.save(written, "PNG", compress_level=3)
    return written.getvalue()


def _paint(canvas: ImageDraw.ImageDraw, shape: Shape, points: list[Point]) -> None:
    size = shape.size * _SCALE
    match shape.kind:
        case "text":
            canvas.text(points[0], " ".join(shape.text.split()), shape.colour, _font(size), _ANCHORS[shape.align])
        case "area":
            canvas.polygon(points, (*ImageColor.getrgb(shape.colour)[:3], round(255 * shape.opacity)))
        case "dots":
            for x, y in points:
                canvas.ellipse((x - size / 2, y - size / 2, x + size / 2, y + size / 2), shape.colour)
        case "line":
            canvas.line(points, shape.colour, round(size), joint="curve")
        case "dashed":
            for start, end in pairwise(points):
                for dash in _dashes(start, end):
                    canvas.line(dash, shape.colour, round(size))


def _dashes(start: Point, end: Point) -> list[list[Point]]:
    """The parts of a line that lie over every other stretch of the x axis."""
    (left, y), (right, last_y) = start, end
    slope = (last_y - y) / (right - left) if right > left else 0
    stretches = (at for at in range(int(left / _DASH), int(right / _DASH) + 1) if at % 2 == 0)
    ends = [(max(left, at * _DASH), min(right, (at + 1) * _DASH)) for at in stretches]
    return [[(x, y + slope * (x - left)) for x in each] for each in ends]


@cache
def _font(size: float) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    """A font of the system, or else Pillow's own, which has few letters beyond English."""
    for name in _FONTS:
        with suppress(OSError):
            return ImageFont.truetype(name, size)
    return ImageFont.load_default(size)
