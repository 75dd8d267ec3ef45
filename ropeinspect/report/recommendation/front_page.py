"""Page one of a recommendation. It stands alone, and stays one page: it shows as much as fits."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportlab.platypus import Flowable, PageBreak

from ropeinspect.assessment.result import Assessment, Finding, NotChecked, disclaimer_for
from ropeinspect.report.common import queries
from ropeinspect.report.common.notices import Notice
from ropeinspect.report.common.wording import (
    BASIS_KEY,
    BASIS_MARKS,
    NOT_STATED,
    capital,
    caveats,
    counted,
    joined,
)
from ropeinspect.report.page.layout import (
    Beside,
    Heading,
    Stack,
    facts,
    labelled,
    notice_panel,
    section,
    signature,
    with_whole_ending,
)
from ropeinspect.report.page.styles import BODY, CELL, FINE, FOOT, SUBHEADING, TITLE
from ropeinspect.report.page.table import Column, Row, Table
from ropeinspect.report.page.text import Block, PdfCanvas, Span, Text
from ropeinspect.report.recommendation.checklist import checklist_table
from ropeinspect.report.recommendation.contents import Dossier
from ropeinspect.report.recommendation.evidence import reading_tables
from ropeinspect.report.recommendation.findings import grouped, measured_table, summary_table
from ropeinspect.report.recommendation.verdict_panel import (
    COLUMN_GAP,
    document_title,
    key_figures,
    particulars,
    score_gauges,
    verdict_band,
)

_PART = SUBHEADING._replace(size=9, leading=12, before=9)
_WIDE = 2 + COLUMN_GAP / 117
"""Two of the four columns and the gap between them."""
_SIGNING_GAP = 9.0
_CHECKLIST_TITLE = "Checklist and measurements"
_GROUNDS_TITLE = "Rules and assumptions"
_FINE = FINE._replace(before=3)
_ONLY_ASKS = "one that only asks does not change the verdict"
_SCORE_TITLE = "Score: how much of each limit is used"
_SCORE_RULE = "the verdict sets the band, and the worst of these leads within it"


class _Room(NamedTuple):
    """How much of each part is shown. The least always fits."""

    reasons: int = 1
    queries: int = 1
    actions: int = 1
    notices: int = 2
    lines: int = 2
    measured: int = 0
    readings: int = 0
    gauges: int = 0
    whys: int = 0
    grounds: int = 0


_GROWTH = (
    ("measured", 1),
    *(("notices", 3), ("reasons", 2), ("queries", 2), ("actions", 2), ("lines", 3), ("notices", 5)),
    *(("reasons", 3), ("queries", 3), ("notices", 12), ("actions", 3), ("lines", 5)),
    *((part, count) for count in range(4, 15) for part in ("reasons", "actions", "queries")),
    *(("lines", 9), ("readings", 1), ("gauges", 1), ("whys", 1), ("grounds", 1)),
)
"""What to add while there is room, the most needed first."""
_GROWTH_FOR_AN_ITEM = (*_GROWTH[1:-5], ("measured", 1), *_GROWTH[-5:])
"""Its checklist is long, so it goes overleaf before any reason or action does."""


class FrontPage(Block):
    """Splits into the page itself, whatever that had to leave out, and the evidence."""

    def __init__(self, dossier: Dossier, evidence: Sequence[Flowable], *, alone: bool) -> None:
        """`alone`: it is the whole record, so it takes the readings in, and leaves out what only explains."""
        super().__init__()
        self.dossier, self.evidence, self.alone = dossier, evidence, alone

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return aW, aH + 1

    def split(self, aW: float, aH: float) -> list[Flowable]:
        dossier, room = self.dossier, _Room()
        reasons = _rows_of(dossier.reasons)
        counts = map(len, (reasons, dossier.queries, dossier.leading.actions, dossier.notices))
        enough = _Room._make((*counts, 9, 1, self.alone, 1, 1, 1))
        for part, count in _GROWTH_FOR_AN_ITEM if dossier.is_item else _GROWTH:
            larger = room._replace(**{part: count})
            wanted = getattr(room, part) < getattr(enough, part)
            if wanted and _Page(dossier, reasons, larger, self.alone).needs(self.canv, aW) <= aH:
                room = larger
        page = _Page(dossier, reasons, room, self.alone)
        page.needs(self.canv, aW)
        last = [] if room.grounds or self.alone else section(_GROUNDS_TITLE, [_grounds(dossier)])
        later = with_whole_ending([*page.left_out(), *self.evidence, *last], self.canv, aW)
        return [page, PageBreak(), *later] if later else [page]


class _Page(Block):
    def __init__(
        self, dossier: Dossier, reasons: Sequence[Sequence[Finding]], room: _Room, alone: bool
    ) -> None:
        super().__init__()
        self.dossier, self.room, self.alone = dossier, room, alone
        self._clamped: dict[str, list[Text]] = defaultdict(list)
        top = [*self._head(), verdict_band(dossier), *self._notices(), key_figures(dossier)]
        body = [
            *self._why(reasons),
            *self._queries(),
            *self._actions(),
            *self._measured(),
            *self._score(),
            *self._not_checked(),
        ]
        body += [Heading(_GROUNDS_TITLE, "", _PART), _grounds(dossier)] if room.grounds else []
        self._upper = Stack([*top, *body])
        self._lower = _signing(dossier, room)

    def needs(self, canvas: PdfCanvas, width: float) -> float:
        return sum(part.wrapOn(canvas, width, 0)[1] for part in (self._upper, self._lower)) + _SIGNING_GAP

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width, self.height = aW, aH
        return aW, aH

    def draw(self) -> None:
        self._upper.drawOn(self.canv, 0, self.height - self._upper.height)
        self._lower.drawOn(self.canv, 0, 0)

    def left_out(self) -> Iterator[Flowable]:
        dossier, room, leading = self.dossier, self.room, self.dossier.leading
        cut = {part for part, texts in self._clamped.items() if any(text.was_cut for text in texts)}
        if "queries" in cut or len(dossier.queries) > room.queries:
            yield from section(f"{queries.TITLE}, in full", [queries.query_table(dossier.queries, None)[0]])
        if "actions" in cut or len(leading.actions) > room.actions:
            yield from section("What to do, in full", [_action_list(leading.actions, None)[0]])
        if "notices" in cut or len(dossier.notices) > room.notices:
            yield from section("Notices, in full", [_notice(notice, None) for notice in dossier.notices])
        if dossier.measured and not room.measured:
            yield from section("Measured", [measured_table(dossier.measured, dossier.units)])
        if dossier.is_item and not room.measured:
            yield from section(_CHECKLIST_TITLE, [checklist_table(dossier)], _checked_on(dossier))
        if "particulars" in cut:
            pairs = [pair for line in particulars(dossier) for pair in line if pair[1] != NOT_STATED]
            yield from section("Particulars, in full", facts(pairs, across=1))
        if self.alone:
            return
        if not room.gauges and _has_gauges(dossier):
            yield from section(_SCORE_TITLE, [score_gauges(leading)], _SCORE_RULE)
        if not room.whys and _not_checked(leading):
            yield from section("Not checked, and why", [_whys(leading)])

    def _head(self) -> Iterator[Flowable]:
        yield Text(document_title(self.dossier), style=TITLE._replace(after=6), most_lines=1)
        for n, pairs in enumerate(particulars(self.dossier)):
            cells = [
                labelled(label, value, BODY.muted if value == NOT_STATED else BODY if n else BODY.strong, 2)
                for label, value in pairs
            ]
            self._clamped["particulars"] += [value for _, value in cells]
            shares = (_WIDE, 1, 1) if len(cells) == 3 else ()
            yield Stack([Beside([Stack(cell) for cell in cells], shares, gap=COLUMN_GAP)]).spaced(4)

    def _notices(self) -> Iterator[Flowable]:
        notices = self.dossier.notices
        texts = [_notice(notice, self.room.lines) for notice in notices[: self.room.notices]]
        self._clamped["notices"] = list(texts)
        if more := len(notices) - len(texts):
            texts.append(Text(f"{counted(more, 'more notice')} overleaf.", style=CELL.strong))
        if texts:
            yield notice_panel(texts, before=3)

    def _why(self, reasons: Sequence[Sequence[Finding]]) -> Iterator[Flowable]:
        if shown := reasons[: self.room.reasons]:
            more = len(shown) < len(reasons)
            where = "its own report has all" if self.alone else "all are under “Findings”"
            remark = f"{len(shown)} of {len(reasons)} reasons; {where}" if more else ""
            yield Heading("Why", remark, _PART)
            yield summary_table(shown, self.room.lines, has_rig=not self.dossier.is_item)

    def _queries(self) -> Iterator[Flowable]:
        every = self.dossier.queries
        if shown := every[: self.room.queries]:
            table, self._clamped["queries"] = queries.query_table(shown, self.room.lines)
            remark = f"{len(shown)} of {len(every)}; all are overleaf" if len(shown) < len(every) else ""
            yield Heading(queries.TITLE, remark or _ONLY_ASKS * (not every[-1].holds), _PART)
            yield table

    def _actions(self) -> Iterator[Flowable]:
        actions = self.dossier.leading.actions
        if shown := actions[: self.room.actions]:
            table, self._clamped["actions"] = _action_list(shown, self.room.lines)
            remark = f"{len(shown)} of {len(actions)}; all are overleaf" if len(shown) < len(actions) else ""
            yield Heading("What to do, and by when", remark, _PART)
            yield table

    def _measured(self) -> Iterator[Flowable]:
        dossier = self.dossier
        if dossier.is_item:
            if self.room.measured:
                yield Heading(_CHECKLIST_TITLE, _checked_on(dossier), _PART)
                yield checklist_table(dossier)
            return
        if dossier.measured and self.room.measured:
            brief = self.alone and not self.room.readings
            yield Heading("Measured", "the full report has every reading" * brief, _PART)
            yield measured_table(dossier.measured, dossier.units)
        if self.room.readings:
            yield from reading_tables(dossier)

    def _score(self) -> Iterator[Flowable]:
        if self.room.gauges and _has_gauges(self.dossier):
            yield Heading(_SCORE_TITLE, _SCORE_RULE, _PART)
            yield score_gauges(self.dossier.leading)

    def _not_checked(self) -> Iterator[Flowable]:
        leading = self.dossier.leading
        if missed := _not_checked(leading):
            yield Heading(
                "What was not checked", "" if self.room.whys or self.alone else "overleaf says why", _PART
            )
            checks = " ".join(f"{capital(each.check)}." for each in missed)
            brief = Text(checks, style=CELL._replace(before=3), most_lines=self.room.lines + 1)
            yield _whys(leading) if self.room.whys else brief


def _checked_on(dossier: Dossier) -> str:
    inspection = dossier.case.inspection
    return f"as recorded on {inspection.date}" if inspection else "no inspection is recorded"


def _has_gauges(dossier: Dossier) -> bool:
    is_scored = dossier.leading.score is not None and not dossier.is_item
    return is_scored and any(each.used is not None for each in dossier.leading.breakdown)


def _not_checked(assessment: Assessment) -> list[NotChecked]:
    return [each for each in assessment.not_checked if not each.is_advice]


def _notice(notice: Notice, most_lines: int | None) -> Text:
    lead = Span(f"{notice.lead} ", CELL.strong)
    return Text(lead, notice.words, style=CELL._replace(after=2), most_lines=most_lines)


def _whys(assessment: Assessment) -> Flowable:
    style = _FINE._replace(leading=9)
    items = [
        Text(f"{capital(check)}. ", Span(f"{capital(reason).rstrip('.')}.", style.muted), style=style)
        for check, reason, _ in sorted(
            _not_checked(assessment), key=lambda each: -len(each.check + each.reason)
        )
    ]
    rows = [Row(items[n : n + 2], joined=True) for n in range(0, len(items), 2)]
    return Table([Column("", 1)] * 2, rows, padding=0.9, closed=False)


def _grounds(dossier: Dossier) -> Text:
    assessment = dossier.assessment
    parts: list[str | Span] = []
    for pack in dict.fromkeys((*assessment.packs, *dossier.leading.packs)):
        words = joined(
            (f"({pack.id}, digest {pack.digest[:12]}).", capital(pack.why).rstrip(".") + ".", pack.caveat),
            " ",
        )
        parts += [Span(f"{pack.title}, {pack.edition} ", _FINE.strong), f"{words}\n"]
    day = f" as of {assessment.as_of}" if assessment.as_of else ""
    parts += [
        Span("The entry was assessed" if dossier.changed else "Assessed", _FINE.strong),
        f"{day} by ropeinspect {assessment.version}. ",
    ]
    return Text(*parts, " ".join(assessment.assumptions), style=_FINE)


def _rows_of(reasons: Sequence[Finding]) -> list[list[Finding]]:
    """The places that break one limit share a row, but each kind of damage has its own."""
    return grouped(reasons, lambda f: (f.rule, f.status, "" if f.measure else f.message))


def _action_list(actions: Sequence[str], most_lines: int | None) -> tuple[Flowable, list[Text]]:
    texts = [
        Text(words, style=BODY if n else BODY.strong, most_lines=most_lines)
        for n, words in enumerate(actions)
    ]
    rows = [Row([Text(f"{n}.", style=BODY), text], joined=True) for n, text in enumerate(texts, 1)]
    return Table((Column("", 4.2), Column("", 95.8)), rows, padding=1.4, closed=False), texts


def _signing(dossier: Dossier, room: _Room) -> Stack:
    inspection = dossier.case.inspection
    notes = joined(
        (
            BASIS_MARKS if dossier.is_item else BASIS_KEY,
            "" if room.grounds else caveats(dossier.leading.packs),
        ),
        " ",
    )
    return Stack(
        [
            Text(disclaimer_for([dossier.leading.kind]), style=CELL),
            signature("Inspector", inspection.inspector if inspection else ""),
            Stack([signature("Approving officer")]).spaced(0, 6),
            Text(notes, style=FOOT, most_lines=room.lines + 3),
        ]
    )
