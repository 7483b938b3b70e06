"""What people call the columns of a table."""

from __future__ import annotations

import re
from functools import lru_cache

TAIL, HEAD, LOWER, CAPACITY, COST = "from", "to", "lower", "capacity", "cost"
SUPPLY, DEMAND, SKIP = "supply", "demand", "skip"
REVERSE = "reverse_"  # before a role, for the opposite arc's
ARC_NUMBERS = (LOWER, CAPACITY, COST)
ARC_ROLES = (TAIL, HEAD, *ARC_NUMBERS, *(REVERSE + each for each in ARC_NUMBERS))


def _words(text: str) -> list[str]:
    return text.split()


# Where two columns have one role, the earlier name here counts.
_NAMES = {
    TAIL: _words("from tail source src origin start u orig init begin node1 vertex1 v1 n1 i s"),
    HEAD: _words("to head target dst dest destination end sink v term node2 vertex2 v2 n2 j t"),
    CAPACITY: _words("capacity cap upper upperbound ub max maximum maxcapacity maxcap capa limit"),
    COST: _words("cost unitcost weight price w wt"),
    LOWER: _words("lower lowerbound lb low lo min minimum mincapacity mincap required requirement"),
    SUPPLY: _words("supply balance b net netsupply excess amount"),
    DEMAND: _words("demand netdemand need"),
}
_ROLE_OF = {name: (role, k) for role, names in _NAMES.items() for k, name in enumerate(names)}
_REVERSE_WORDS = {*_words("reverse rev back backward opposite")}
# Words that add nothing to a role: `Source ID`, `shipping cost per unit`, `min_flow`.
_FILLERS = {
    *_words("node vertex id name index idx no num number code label city location point"),
    *_words("arc edge link flow bound per unit of the shipping transport transportation"),
}
# A column that is surely no bound, supply or cost, whatever else the table lacks.
_IDENTITIES = {
    *_words("id fid gid uid osmid index idx no nr num number key code name label row"),
    *_words("arc edge link type kind class category group layer note comment remark description"),
    *_words("geometry geom wkt x y z x1 y1 x2 y2 lat lon lng latitude longitude year date color"),
    *_words("pos posx posy position coord coordinate"),
}
# Words that say whose identity it is, as in `road id` and `start x`.
_OWNERS = {
    *_words("from to source target start end origin destination node vertex city road street"),
    *_words("route segment line osm way object worker job task agent employee student item"),
}
# One that is none of them either, where the table has both a capacity and a cost.
_MEASURES = {
    *_words("length len distance dist km mile meter metre time duration hour minute second day"),
    *_words("speed maxspeed lane width slope elevation"),
}
_UNITS = {*_words("travel transit lead total free flow avg average in of m min h hr kph mph limit")}
# What heads the labels of a matrix, and what its last row or column may be called.
_CORNERS = {*_words("worker job task agent person employee machine student item from cost")}
TOTAL = "total"
_MARGINS = {
    TOTAL: {*_words("total sum all")},  # pandas writes `All`
    SUPPLY: {*_words("supply capacity available availability")},
    DEMAND: {*_words("demand required requirement")},
}


@lru_cache(maxsize=4096)
def words_in(heading: str) -> tuple[str, ...]:
    """Gives them in lower case and the singular, with no unit in brackets and no comment."""
    text = re.sub(r"\(.*\)|\[.*\]|\s#.*", " ", heading[:200])
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower()
    words = re.findall(r"[^\W_]+", text)
    return tuple(re.sub(r"(?<=\w\w[^su])s$", "", re.sub(r"ies$", "y", word)) for word in words)


@lru_cache(maxsize=2**15)  # each row that may be a header is asked about several times
def role_and_rank(heading: str) -> tuple[str, int]:
    """Gives the role, or "". Of two headings for one role, the lower rank is the surer."""
    words = [word for word in words_in(heading) if word not in _REVERSE_WORDS]
    whole, bare = "".join(words), "".join(word for word in words if word not in _FILLERS)
    keys = whole, re.sub("node|vertex", "", whole), bare
    role, rank = next((_ROLE_OF[key] for key in keys if key in _ROLE_OF), ("", 0))
    if len(words) < len(words_in(heading)):
        role = REVERSE + role if role in ARC_NUMBERS else ""
    return role, rank + len(_ROLE_OF) * (keys[1] not in _ROLE_OF)


def role_of(heading: str) -> str:
    return role_and_rank(heading)[0]


def is_identity(heading: str) -> bool:
    """Every word of the heading must be on our lists: `toll per link` is no link."""
    words = words_in(heading)
    if not words:
        return heading == "#"
    is_listed = words[-1] in _IDENTITIES and (_IDENTITIES | _OWNERS).issuperset(words)
    return is_listed or words[0] == "unnamed"  # pandas has `Unnamed: 0`


def is_measure(heading: str) -> bool:
    """`flow` alone is an earlier answer."""
    words = words_in(heading)
    is_listed = (_MEASURES | _UNITS | _OWNERS | {"arc", "edge", "link"}).issuperset(words)
    return words == ("flow",) or (is_listed and not _MEASURES.isdisjoint(words))


def is_corner(heading: str) -> bool:
    """Says whether it heads a column of labels. `x`, `y` and `z` are more often labels."""
    words = words_in(heading)
    names_sides = bool(words) and _CORNERS.issuperset(words)
    is_id = is_identity(heading) and words not in (("x",), ("y",), ("z",), ("x1",), ("y1",))
    return names_sides or is_id or "\\" in heading


def margin_of(label: str) -> str:
    """Gives TOTAL, SUPPLY or DEMAND for the label of a margin, and "" for any other."""
    words = {*words_in(label)} - {"grand"}
    words = words - _MARGINS[TOTAL] or words  # a `total supply` is a supply
    return next((kind for kind, names in _MARGINS.items() if words and words <= names), "")
