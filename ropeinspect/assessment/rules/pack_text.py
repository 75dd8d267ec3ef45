"""A pack's rules in words, for `rules show` and the reference page."""

from typing import NamedTuple

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.rules.lookups import LOOKUPS
from ropeinspect.assessment.rules.pack_format import ITEM_GROUPS, Rule, Selector
from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.assessment.rules.wording import listed
from ropeinspect.basis import Basis


class Line(NamedTuple):
    name: str
    what: str
    ropes: str
    """Empty where it is for every rope that the pack covers."""
    limit: str
    source: str
    basis: Basis


def rule_lines(pack: Pack) -> list[Line]:
    return [
        Line(rule.name, rule.title or FACTS[rule.fact].title, _ropes(rule), _limit(rule), *pack.cite(rule))
        for rule in pack.file.rules
    ]


def duty_lines(pack: Pack) -> list[Line]:
    """The intervals, any count of sling legs, then the standing orders, which the logbook does not track."""
    lines = []
    for interval in pack.file.intervals:
        when = {None: "", "monitor": ", while the rope is under watch"}.get(
            interval.when, f", once {interval.when} trips"
        )
        task = interval.task.replace("-", " ").capitalize()
        lines.append(
            Line("", task, selected(interval.applies), f"every {interval.every}{when}", *pack.cite(interval))
        )
    if legs := pack.file.sling_legs:
        ropes = "; ".join(filter(None, (selected(legs.applies), "where this pack is named")))
        lines.append(
            Line(
                "", "Legs of a sling that share its load", ropes, f"at most {legs.counted}", *pack.cite(legs)
            )
        )
    for order in pack.file.standing_orders:
        lines.append(Line("", order.text, selected(order.applies), "standing order", *pack.cite(order)))
    return lines


def selected(selector: Selector | None) -> str:
    if selector is None:
        return ""
    group = next((name for name, kinds in ITEM_GROUPS.items() if kinds == selector.items), None)
    lists = (
        ("{}", {"any": ("any item",), "loose-gear": ("loose gear",)}.get(group or "", selector.items)),
        ("{}", selector.applications),
        ("not {}", selector.except_applications),
        ("{} rope", selector.duties),
        ("core {}", selector.cores),
        ("{} lay", selector.lays),
        ("{} hitch", selector.hitches),
        ("{} drive", selector.drives),
    )
    words = [form.format(", ".join(names)) for form, names in lists if names]
    flags = (
        (selector.rotation_resistant, "rotation-resistant", "not rotation-resistant"),
        (selector.cable, "cable", "wire rope"),
        (selector.single_strand, "a single strand, or a cable's armour", "more than one strand"),
        (selector.single_part, "a single part", "more than one part"),
        (selector.approved, "approved rig", "rig not approved"),
        (selector.factor_stated, "min_design_factor is given", "no min_design_factor is given"),
        (selector.factor_selected, "a factor is selected", "no factor is selected"),
        (selector.life_stated, "the ship states its life", "the ship states no life"),
    )
    words += [so if flag else not_so for flag, so, not_so in flags if flag is not None]
    if selector.sized_in:
        words.append("inch sizes" if selector.sized_in == "us" else "metric sizes")
    if selector.factor_below:
        words.append(f"design factor under {selector.factor_below:g}")
    if selector.selected_factor_below:
        words.append(f"selected factor under {selector.selected_factor_below:g}")
    return "; ".join(words)


def _ropes(rule: Rule) -> str:
    zone = {True: "in a drum's crossover zones", False: "outside crossover zones", None: ""}[rule.crossover]
    unless = f"unless another pack limits {' or '.join(rule.gives_way_to)}" if rule.gives_way_to else ""
    vessel = "where the vessel's kind brings this pack" if rule.by_vessel else ""
    return "; ".join(filter(None, (selected(rule.applies), zone, unless, vessel)))


def _limit(rule: Rule) -> str:
    fact = FACTS[rule.fact]
    subject = rule.subject or fact.subject
    outcome = {
        "fail": "retire" if subject == "rope" else "restrict",
        "watch": "monitor" if subject == "rope" else "act or accept" if rule.until_accepted else "advice",
        "unknown": "incomplete",
    }[rule.outcome]
    if fact.conditions:
        parts = [f"{outcome}: {listed(rule.conditions)}"] if rule.conditions else []
        if rule.unless_very_minor:
            parts.append(f"monitor if very minor: {listed(rule.unless_very_minor)}")
        lesser = {"monitor": rule.watch_for, "counts in the score": rule.score_for}
        return "; ".join(
            parts + [f"{what}: {listed(list(names))}" for what, names in lesser.items() if names]
        )
    past = "beyond" if (rule.direction or fact.direction) == "above" else "below"
    text = f"{outcome} {'at or ' if rule.trips == 'at' else ''}{past} {_figure(rule)}"
    if rule.eases:
        text += f", less {rule.eases.by:g} per {rule.eases.per} hanging, down to {rule.eases.down_to:g}"
    if rule.ratings:
        text += f"; rated in equal steps from {', '.join(rule.ratings)}"
    if rule.adds:
        text += f", adding {' + '.join(' or '.join(group) for group in rule.adds)}"
    if rule.rated_by:
        text += f", as {rule.rated_by} rates them"
    if rule.tolerance:
        text += f", by more than {rule.tolerance}"
    if outcome == "retire" and rule.watch != "50%":
        text += f"; monitor from {rule.watch} of the way" if rule.watch else "; no monitor stage"
    return text


def _figure(rule: Rule) -> str:
    def amount(text: str) -> str:
        is_share = rule.of and (text.endswith("%") or (text.replace("/", "", 1).isdigit() and "/" in text))
        return f"{text} of the {str(rule.of).replace('-', ' ').removeprefix('all ')}" if is_share else text

    if rule.lookup:
        return LOOKUPS[rule.lookup].title
    if rule.bands:
        return ", ".join(
            f"{amount(band.limit)} "
            + (f"up to {band.up_to}" if band.up_to else "above that")
            + (f" [{band.basis}]" if band.basis else "")
            for band in rule.bands
        )
    if rule.by_rcn:
        return "(by RCN) " + ", ".join(f"{rcn}: {amount(limit)}" for rcn, limit in rule.by_rcn.items())
    return amount(rule.limit or "")
