"""The GZ curve on paper, with the flooding angle and the heeling arms."""

from typing import Any

from reportlab.graphics.charts.lineplots import LinePlot
from reportlab.graphics.shapes import Drawing, String
from reportlab.lib import colors

from loadcalc.base.phrases import Phrase
from loadcalc.base.result import Result
from loadcalc.report.loading_sheet import figure
from web_ui.report.paper import FONT, WIDTH, Paper

HEIGHT = 190
MOST_DEG = 90


def gz_chart(paper: Paper, result: Result) -> Drawing:
    curve = [(point.heel_deg, point.gz_m) for point in result.gz if point.heel_deg <= MOST_DEG]
    top_m = max(0.2, 1.15 * max(gz_m for _, gz_m in curve))
    low_m = min(0.0, max(min(gz_m for _, gz_m in curve), -top_m / 2))
    rest_deg = max(abs(result.heel_deg or 0.0), 1)  # a listed ship's levers start below the chart, and rise
    curve = curve[: next((at for at, (deg, gz_m) in enumerate(curve) if gz_m < low_m and deg > rest_deg), len(curve))]
    curve = [(deg, max(gz_m, low_m)) for deg, gz_m in curve]
    end_deg = max(10 * -(-curve[-1][0] // 10), 10)
    arms = [each.drawing.arm for each in result.criteria if each.drawing]
    arms = [
        shown
        for arm in arms
        if len(shown := [(min(max(x, 0), end_deg), min(max(y, low_m), top_m)) for x, y in arm]) > 1
    ]
    flooding_deg = result.flooding_angle_deg
    flooding = [[(flooding_deg, low_m), (flooding_deg, top_m)]] if flooding_deg and flooding_deg <= end_deg else []

    plot: Any = LinePlot()
    plot.x, plot.y, plot.width, plot.height = 36, 32, WIDTH - 50, HEIGHT - 42
    plot.data = [curve, *flooding, *arms]
    for number in range(len(plot.data)):
        line, is_flooding = plot.lines[number], bool(flooding) and number == 1
        line.strokeColor = colors.HexColor("#2d548b" if number == 0 else "#e30019" if is_flooding else "#535353")
        line.strokeWidth, line.strokeDashArray = (1.8, None) if number == 0 else (1, None if is_flooding else (3, 2))
    for axis, (least, most) in ((plot.xValueAxis, (0, end_deg)), (plot.yValueAxis, (low_m, top_m))):
        axis.valueMin, axis.valueMax, axis.visibleGrid, axis.gridStrokeColor = least, most, True, colors.lightgrey
        axis.labels.fontName, axis.labels.fontSize = FONT, 7
    plot.xValueAxis.valueStep, plot.xValueAxis.labelTextFormat, plot.xValueAxis.joinAxisMode = 10, "%d°", "bottom"
    plot.yValueAxis.labelTextFormat = lambda value: paper.say(figure(float(value), 2))
    key = Phrase("GZ in m against heel. Upright line: flooding angle. Dashed: heeling arms.")
    return Drawing(WIDTH, HEIGHT, plot, String(36, 4, paper.say(key), fontName=FONT, fontSize=7.5))
