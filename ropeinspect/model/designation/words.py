"""The words of a description, in their many spellings: core, grade, metal, finish, lay and strand pattern."""

import re
from difflib import get_close_matches
from functools import cache
from itertools import product
from typing import NamedTuple

from ropeinspect.errors import quoted
from ropeinspect.model.designation.text import Scanner

# Spellings are matched with their spaces and punctuation dropped, so "I.W.R.C." is "iwrc".
# Within a spelling, "a|b" is either word and a leading "|" makes the word optional.
_PLOW = "|plow|plough|plo |steel|stl"
_FIBRES = "fiber|fibre|fibr|fbr|hemp|sisal|manila|jute|cotton|poly|polypropylene|pp|nylon|polyester|textile"
_PLASTICS = "pvc|vinyl|nylon|plastic|pe|pp|poly|polyethylene|polypropylene|polyester|pu|marlin|marline"
_SPELLINGS: dict[str, str] = {
    "core=FC": f"fc, nfc, sfc, ppc, pp, hc, cf, fe, nf, sisal, hemp, fiber, fibre, almadefibra,"
    f"|natural|synthetic {_FIBRES} core|cores|cored|heart|center|centre, natural|synthetic core",
    "core=IWRC": "iwrc, iwr, wrc, cwr, iwrck, epiwrc, pwrc, pwrck, wc, sc, se, ses, almadeacero,"
    "|independent|indep|ind wire|steel|steelwire |rope core|cored|center|centre|heart",
    "core=WSC": "wsc, iws, iwsc, |wire|steel strand core",
    "grade=EEIPS": f"eeip|xxip |s, extraextra|doubleextra|xx|exex improved|imp|impr {_PLOW}",
    "grade=EIPS": f"eip|xip |s, extra|ex|x|xtra|ext improved|imp|impr {_PLOW}, extra|ex ips",
    "grade=IPS": f"ips, improved|imp|impr {_PLOW}",
    "grade=PS": "ps, plow|plough |steel",
    "grade=MPS": "mps, mild plow|plough |steel",
    "grade=traction": "traction |steel|grade",
    "grade=iron": "iron",
    "grade=IPS finish=galvanized": "gips",
    "grade=EIPS finish=galvanized": "geips, geip, gxip, gxips",
    "material=stainless": "stainless|stainl|stnls|stls |steel|stl, ss, sst, inox, cres, aisi, sus,"
    "edelstahl, corrosion resistant|resisting steel",
    "material=carbon steel": "|high carbon steel",
    "material=bronze": "|phosphor|phos bronze",
    "material=monel": "monel",
    "material=copper": "copper",
    "material=aluminium": "aluminium, aluminum",
    "material=fibre": "nylon, polyester, polyamide, dyneema, hmpe, uhmwpe, aramid, kevlar, combination",
    "finish=galvanized": "|hotdip|hotdipped|hot|electro|finally galvanized|galvanised|galv|galvd,"
    "gal, glv, gi, hdg, gac, gsw, gswr, zn, zinc |coated|plated, galfan, zaa, zab, zbb,"
    "verzinkt, galvanizado",
    "finish=drawn": "drawn galvanized|galvanised|galv",
    "finish=bright": "bright, brt, black, blk, uncoated, blank, nat, ung,"
    "un|non|not galvanized|galvanised|galv",
    "lay=regular hand=right": "rrl, rhrl, rhol, rho, rhr, rol, rr, sz",
    "lay=regular hand=left": "lrl, lhrl, lhol, lho, lhr, lol, zs",
    "lay=lang hand=right": "rll, rhll, zz",
    "lay=lang hand=left": "lll, lhll",
    "lay=alternate hand=right": "ral, rhal, az",
    "lay=alternate hand=left": "lal, lhal",
    "lay=regular": "regular|reg|ordinary|ord, ol",
    "lay=lang": "lang, langs, ll, albert lay",
    "lay=alternate": "|special alternate|alt, reverse lay, herringbone",
    "hand=right": "right|rt |hand|handed, rh, rhl, z lay",
    "hand=left": "left |hand|handed, lh, lhl, s lay",
    "pattern=WS": "ws, sw, sws, warrington|warr|war seale|seal, seale|seal warrington |seale",
    "pattern=SFW": "sfw, fws, seale|seal filler |wire, filler |wire seale",
    "pattern=FW": "fw, filler |wire",
    "pattern=S": "seale, seal",
    "pattern=W": "warrington, warr",
    "pattern=M": "cross laid, multiple operation",
    "feature=compacted": "compacted|compact|dyform|dieformed |strand|strands, swaged strand|strands",
    "feature=flattened": "flattened|triangular |strand, flat strand",
    "feature=rotation-resistant": "rotation|rot|spin|torque resistant|resist|res|resisting|balanced|free,"
    "non|anti|low|no rotating|rotation|rotational|rot|spin|spinning|twist|twisting, nr",
    "feature=jacketed": f"|{_PLASTICS} jacketed|jacket|covered|clad|sheathed, {_PLASTICS} coated, pvc, vinyl",
    "feature=tiller": "tiller",
    "feature=spring-lay": "spring lay|laid",
    "filler=": "|steel wire|wires |rope|ropes, rope, steel, stl, swr, cable, aircraft, strand, cord, core,"
    "lay, laid, rl, hand, class, classification, construction, const, constr, finish, type, size,"
    "grade, gr, |dual tensile, to,"
    "d, dia, diam, diameter, nominal, nom, long, length, lg, of, with, and, or, x, by, ø,"
    "|non|not preformed|pref|prf, lubricated, greased, prestressed, prestretched, both |ends free",
}
_LONGEST_PHRASE = 5
_GAP = re.compile(r"[ ./'()-]{0,3}")
_WORD = re.compile(r"[^\W\d_]+")
_NEGATED = re.compile(r"(?<![a-z])(?:not|non|no|without)[ -]$")
_OFTEN_MISSPELT = (
    "galvanized",
    "ungalvanized",
    "stainless",
    "warrington",
    "compacted",
    "preformed",
    "flattened",
)

_WIRE_GRADES = "1[1-9][0-9]0|2[0-3][0-9]0"
_GRADE = re.compile(
    r"(?<![\d.])(?:(?P<mpa>1180|1370|1470|1570|1670|1770|1870|1960|2060|2160)(?![\d]|\.\d)"
    rf"(?: ?(?:mpa|n/mm\^?2?|n(?![a-z])))?|(?P<other>{_WIRE_GRADES}) ?(?:mpa|n/mm\^?2?)"
    r"|(?P<kgf>1[4-9]0|2[02]0) ?k(?:gf?|p)/mm\^?2?)"
    r"(?:[ -]?(?P<finish>[uab])(?: ?\(zn/al\))?(?![a-z./])(?: (?P<lay>ss|as)\b)?)?"
)
_STAINLESS_TYPE = re.compile(
    r"(?<![\d.])(?:t-?)?(?:(?P<plain>30[24])|316|305|1\.4401|(?P<din>1\.4301))l?(?!\d|\.\d)"
)


class Term(NamedTuple):
    topic: str
    value: str
    start: int
    end: int


@cache
def _vocabulary() -> dict[str, list[tuple[str, str]]]:
    vocabulary = {}
    for meaning, spellings in _SPELLINGS.items():
        pairs = [(topic, value) for topic, value in re.findall(r"(\w+)=(.*?)(?= \w+=|$)", meaning)]
        for spelling in spellings.split(","):
            for words in product(*(choice.split("|") for choice in spelling.split())):
                vocabulary["".join(words)] = pairs
    return vocabulary


def take_wire_grades(scanner: Scanner) -> list[Term]:
    """Grades by number, with the ISO 17893 finish letter that may follow: U is bright, A and B are zinc."""
    terms = []
    for match in scanner.find(_GRADE):
        mpa = match["mpa"] or match["other"] or str(round(int(match["kgf"]) * 0.980665) * 10)
        meanings = [("grade", mpa)]
        if match["finish"]:
            meanings.append(("finish", "bright" if match["finish"] == "u" else "galvanized"))
        if match["lay"]:
            meanings += [("lay", "lang" if match["lay"] == "ss" else "alternate"), ("hand", "left")]
        terms += [Term(*meaning, *match.span()) for meaning in meanings]
        scanner.take(*match.span())
    return terms


def take_words(scanner: Scanner) -> list[Term]:
    terms = []
    for match in scanner.find(_STAINLESS_TYPE):
        metal = "stainless 304" if match["plain"] or match["din"] else "stainless 316"
        terms.append(Term("material", metal, *match.span()))
        scanner.take(*match.span())
    words = list(scanner.find(_WORD))
    for index, word in enumerate(words):
        if scanner.rest[word.start()] != word[0][0]:
            continue
        meanings, end = _phrase(scanner, words[index : index + _LONGEST_PHRASE])
        negation = _NEGATED.search(scanner.rest[: word.start()])
        if meanings and negation:
            scanner.set_aside(negation.start(), end)
        elif meanings:
            terms += [Term(*meaning, word.start(), end) for meaning in meanings]
            scanner.take(word.start(), end)
    return terms


def _phrase(scanner: Scanner, words: list[re.Match[str]]) -> tuple[list[tuple[str, str]], int]:
    """The meaning of the longest phrase that starts with the first word, and where it ends."""
    first = words[0]
    typed = scanner.typed[first.start() : first.end()]
    if typed in ("sS", "aS"):  # as ISO 17893 writes them; SS is stainless steel
        return [("lay", "lang" if typed == "sS" else "alternate"), ("hand", "left")], first.end()
    vocabulary, key, longest = _vocabulary(), "", None
    for before, word in zip([None, *words], words, strict=False):
        if before and not _GAP.fullmatch(scanner.rest, before.end(), word.start()):
            break
        key += word[0]
        # The x of "100 ft x IPS" is not the X of XIPS.
        if key in vocabulary and not (before and first[0] == "x" and word[0] in ("ips", "ip")):
            longest = vocabulary[key], word.end()
    if longest:
        return longest
    if len(typed) >= 7 and (meant := get_close_matches(first[0], _OFTEN_MISSPELT, n=1, cutoff=0.82)):
        scanner.assumed.append(f"{quoted(typed)} is taken to mean {meant[0]}.")
        return vocabulary[meant[0]], first.end()
    return [], first.end()
