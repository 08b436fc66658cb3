"""The Contact tab: the load passing from tooth to tooth, and the contact in detail."""

import numpy as np

from gearbench.analysis.axes import PATH
from gearbench.analysis.contact.charts import detail_charts
from gearbench.analysis.contact.outcome import loaded_contact, loaded_of, relief_values
from gearbench.analysis.contact.results import CYCLE, DETAIL
from gearbench.analysis.contact.solution import spur_only
from gearbench.analysis.result import charts_of
from gearbench.contact.film import Film, stress_films
from gearbench.contact.gaps import phase_of
from gearbench.design.design import Design
from gearbench.design.problems import DesignError
from gearbench.design.records.helix import is_helical
from gearbench.design.records.parts import part_of
from gearbench.design.units import STRESS
from gearbench.fe.elements import QUARTERS
from gearbench.gui.document import Document
from gearbench.gui.jobs import Job
from gearbench.gui.playhead import Playhead
from gearbench.gui.views.chart_picker import ChartPicker
from gearbench.gui.views.computed_view import Computed, ComputedView
from gearbench.gui.views.pair_canvas import PairCanvas
from gearbench.gui.views.transport import Transport
from gearbench.widgets.canvas import Sketch
from gearbench.widgets.contours import color_map, paint_field
from gearbench.widgets.figure import ColorBar, Figure
from gearbench.widgets.gear_painting import draw_outline
from gearbench.widgets.labels import button, tell
from gearbench.widgets.theme import pen


class CycleView(ComputedView):
    title = "Through the cycle"
    hint = "Press Play to watch the load pass from tooth to tooth. The results are behind Numbers."
    headline_keys = ("transmission_error.peak_to_peak", "contact.loaded_ratio")

    def __init__(self, document: Document, playhead: Playhead) -> None:
        super().__init__(document, CYCLE)
        self._playhead = playhead
        self.films: tuple[Computed, list[Film]] | None = None
        self._filming, self._fitting = Job(self), Job(self)
        self.canvas, self.color_bar, self.figure = (
            PairCanvas(document, playhead),
            ColorBar(),
            Figure("Stress in the turning gears"),
        )
        self.canvas.layers, self.canvas.underlay, self.canvas.reach = {"contacts"}, self._paint_stress, 4 + 1.7j
        self.figure.addItem(self.canvas)
        self.figure.addItem(self.color_bar)
        self.charts = ChartPicker("share")
        self.relieve = button("Fit tip relief", "Find the relief with the least transmission error at this load")
        self.add_status_bar(self.relieve)
        self.add_body(self.figure, self.charts)
        self.column.addWidget(Transport(document, playhead))
        self.relieve.clicked.connect(self._fit_relief)
        self.charts.chosen.connect(self._show_cursor)
        self.charts.picked.connect(self._picked)
        playhead.moved.connect(self._show_cursor)
        self._filming.finished.connect(self._take_films)
        self._fitting.finished.connect(self._take_relief)
        self._fitting.refused.connect(self._no_relief)
        self._fitting.busy_changed.connect(self.relieve.setDisabled)
        self.job.finished.connect(self._film)

    def compute(self, design: Design) -> Computed:
        contact = loaded_contact(design, detail=False, progress=self.report)
        return Computed(contact, charts_of(contact), loaded_of(contact))

    def present(self, computed: Computed, stale: bool) -> None:
        self.charts.show_charts(computed.charts, self.document.units, stale)
        # The colors are the plane model's, which knows nothing of the face.
        self.color_bar.setVisible(not computed.extra.is_solid)
        if not computed.extra.is_solid:
            self.color_bar.show_levels(self._levels(computed), "von Mises", STRESS, self.document.units, signed=False)
        self.relieve.setVisible(not self.document.pair.helix)
        self._show_cursor()
        self.canvas.redraw()

    def forget(self) -> None:
        super().forget()
        self.films = self.films if self.computed else None

    def _levels(self, computed: Computed) -> tuple[float, float]:
        return 0.0, max([1e-9, *(root.von_mises or 0.0 for root in computed.extra.roots.values())])

    @property
    def _shows_path(self) -> bool:
        chart = self.computed and self.computed.charts.get(self.charts.choice.currentData())
        return bool(chart and chart.x is PATH)

    def _show_cursor(self) -> None:
        if self.isVisible():
            self.charts.plot.show_cursor(self._playhead.position if self._shows_path else None)

    def _picked(self, position: float, _: float) -> None:
        if self._shows_path:
            self._playhead.pick(position)

    def _film(self, computed: Computed) -> None:
        loaded = computed.extra
        if not loaded.is_solid and loaded.cycle is not None and self.is_current:
            self._filming.request(
                lambda: (computed, stress_films(loaded.elastic, loaded.load.line_load, self._filming.report))
            )

    def _take_films(self, films: tuple[Computed, list[Film]]) -> None:
        self.films = films
        self.canvas.redraw()

    def _paint_stress(self, sketch: Sketch) -> None:
        if self.films is None or self.films[0].outcome.design != self.document.mesh:
            return
        pair, (computed, films), position = self.document.pair, self.films, self._playhead.position
        phase, number = phase_of(pair, position)
        corners, values = [], []
        for gear, film in zip(pair.gears, films, strict=True):
            draw_outline(sketch, gear, pair.placement(gear, position), None, color_map(False).mapToQColor(0.0))
            nodes = pair.placement(gear, position - number * pair.base_pitch).of(film.mesh.nodes)
            quarters = film.mesh.elements[:, QUARTERS].reshape(-1, 3)
            corners.append(nodes[quarters])
            values.append(film.at(phase)[quarters])
        paint_field(sketch, np.concatenate(corners), np.concatenate(values), self._levels(computed))
        for gear in pair.gears:
            draw_outline(sketch, gear, pair.placement(gear, position), pen(part_of(gear)), None)

    def _fit_relief(self) -> None:
        design = self.document.mesh
        self._fitting.request(lambda: (design, relief_values(design)))

    def _take_relief(self, fitted: tuple[Design, dict[str, object]]) -> None:
        try:
            if fitted[0] == self.document.mesh:
                self.document.edit_mesh(fitted[1], "Fit tip relief")
        except DesignError as error:
            self._no_relief(error)

    def _no_relief(self, error: DesignError) -> None:
        tell(self, "No relief was fitted.", error)


class DetailView(ComputedView):
    title = "In detail"
    hint = "Both flanks meshed finely, with no Hertz solution assumed. Move the cursor, then press Solve here."
    headline_keys = ("point.position", "point.fe_pressure")

    def __init__(self, document: Document, playhead: Playhead) -> None:
        super().__init__(document, DETAIL)
        self.pressure, self.field = ChartPicker("fe_pressure"), ChartPicker("pinion_fe_field")
        self.here = button("Solve here", "Take the animation's position as contact.position")
        self.here.clicked.connect(playhead.fix_position)
        self.add_status_bar(self.here)
        self.add_body(self.pressure, self.field)
        self.column.addWidget(Transport(document, playhead))

    def compute(self, design: Design) -> Computed:
        if is_helical(design):
            raise spur_only("the FE contact in detail")
        contact = loaded_contact(design, progress=self.report)
        return Computed(contact, detail_charts(loaded_of(contact)))

    def present(self, computed: Computed, stale: bool) -> None:
        for picker in (self.pressure, self.field):
            picker.show_charts(computed.charts, self.document.units, stale)
