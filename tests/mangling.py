"""Seeded damage to text, to bytes and to plain data, of the kinds that slips of the hand and of programs give."""

import copy

NUMBERS = ["0", "-1", "1", "2", "0.5", "1e-9", "1e9", "-1e25", "1e-300", "1e300", "1e999", "nan", "1000000", "0 m"]
WORDS = ["", " ", "A", "Z", "AB", "none", "true", "pin", "fixed", "x", "pi", "3 kN", "2 m", "90 deg", "5%", "1/0", "é"]
WORDS += ["sqrt(-1)", "9^9^9", "Ry(A)", "M(AB, 99)", "N()", "Mmax(1, 2)", "'a'", "1 < 2", "{{ x }}", "$\\frac{$", "²"]
VALUES = [*NUMBERS, *WORDS, None, [], {}, [[]], [None], ["0", "0"], ["1", "2", "3"], {"a": None}, {"when": "false"}]
PIECES = [
    *"0123456789+-*/^()[]{}.,;:|= '\"$\\_#&!<>%\n\t\0",
    *"½²⁻√π°·×θ−→٣①ﬁİ\xa0\u202e\ud800",
    "1e99",
    "1e-320",
    "1e999",
]
PIECES += ["sin", "atan", "sqrt", "kN", "m", "e", "nan", " to ", " if ", "(C)", "none", "\\frac", "^-", "9" * 40, "<!["]


def mangled_text(text, chance, pieces=PIECES):
    for _ in range(chance.choice((1, 1, 2, 4))):
        start = chance.randint(0, len(text))
        end = start + chance.choice((0, 0, 1, 1, 3, 12))
        middle = chance.choice(["", text[start:end] * chance.choice((2, 60)), *chance.choices(pieces, k=4)])
        text = text[:start] + middle + text[end:]
    return text


def mangled_bytes(data, chance):
    place = chance.randrange(len(data))
    return data[:place] + chance.choice((b"", chance.randbytes(2) + data[place + 2 :], data[place + 9 :]))


def saved(text, chance):
    encoding = chance.choice(("utf-8", "utf-8", "utf-8", "utf-8-sig", "utf-16", "cp1252"))
    data = text.encode(encoding, errors="replace")
    return mangled_bytes(data, chance) if data and chance.random() < 0.1 else data


def _places(data):
    for key, item in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        yield data, key
        yield from _places(item)


def mangled_data(data, chance, values=VALUES):
    """One or two values are replaced, removed, repeated, renamed, wrapped or mistyped."""
    data = copy.deepcopy(data)
    for _ in range(chance.choice((1, 1, 2))):
        if not (places := list(_places(data))):
            break
        (holder, key), (other, other_key) = chance.choices(places, k=2)
        own, stranger = holder[key], copy.deepcopy(other[other_key])
        way = chance.choice(("value", "value", "number", "number", "remove", "repeat", "swap", "wrap", "mistype"))
        if way == "remove":
            del holder[key]
        elif way == "repeat" and isinstance(holder, list):
            holder.append(copy.deepcopy(own))
        elif way == "repeat":
            holder[str(other_key)] = copy.deepcopy(own)
        elif way == "mistype" and isinstance(own, str):
            holder[key] = mangled_text(own, chance).encode(errors="replace").decode()
        else:
            new = {"swap": stranger, "wrap": [own], "number": chance.choice(NUMBERS)}
            holder[key] = new.get(way, copy.deepcopy(chance.choice(values)))
    return data


def plain(entry):
    """A document's entries as plain data."""
    if isinstance(entry.value, dict):
        return {key: plain(item) for key, item in entry.value.items()}
    return [plain(item) for item in entry.value] if isinstance(entry.value, list) else entry.value
