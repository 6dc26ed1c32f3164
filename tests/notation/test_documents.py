import pytest

from kingpost.notation.documents import parse_document, read_document
from kingpost.notation.errors import KingpostError


def data(entry):
    if isinstance(entry.value, dict):
        return {key: data(item) for key, item in entry.value.items()}
    return [data(item) for item in entry.value] if isinstance(entry.value, list) else entry.value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("on: [no, 007, 2e4, 1:30, 2026-01-02]", {"on": ["no", "007", "2e4", "1:30", "2026-01-02"]}),
        ("[M(AB, 2), V(ÄB,2,after), max(M(AB, 1), 2), a]", ["M(AB, 2)", "V(ÄB,2,after)", "max(M(AB, 1), 2)", "a"]),
        ("[M(AB,\n  2)]", ["M(AB, 2)"]),
        ("{answer: M(AB, 2, before), unit: kN}", {"answer": "M(AB, 2, before)", "unit": "kN"}),
        ("{ask: At B, find M., unit: kN}", {"ask": "At B, find M.", "unit": "kN"}),
        ("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}", {"a": {"p": "1", "q": "2"}, "b": {"p": "1", "q": "3"}}),
        ("a:\n\xa0\xa0b:\xa01", {"a": {"b": "1"}}),
        ("\ufeff---\r\na: ~\r\nb: 'null'\r\n", {"a": None, "b": "null"}),
        ("# nothing", None),
    ],
)
def test_yaml_keeps_what_was_written(text, expected):
    assert data(parse_document(text, "f.yaml")) == expected


def test_text_becomes_a_number_or_a_flag_only_when_asked():
    number, flag = parse_document("[2e4, No]", "f.yaml").items()
    assert (number.number(), number.whole(0, 10**5), flag.flag()) == (20000, 20000, False)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_file_reads_the_same_however_it_was_saved(tmp_path, encoding, ending):
    path = tmp_path / "f.yaml"
    path.write_bytes(f"a: 1{ending}{ending}b: Träger 30°{ending}".encode(encoding))
    entry = read_document(path).mapping()["b"]
    assert (entry.text(), entry.line) == ("Träger 30°", 3)


ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 99}]\n" for i in range(6))


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("a:\n\tb: 1", 2, "not tabs"),
        ("a: 1\nb: [1, 2\nc: 3", 2, "pair up"),
        ("a: 1\nb: Find: this", 2, "quotation marks"),
        ("a: 1\nb: {{ w }}", 2, "quotation marks"),
        ("a: 1\na: 2", 2, "twice"),
        ("```yaml\na: 1\n```", 1, "Remove the lines that start with"),
        ("a: *b", 1, "refers to nothing"),
        ("a: !!python/name:print", 1, "data only"),
        ("a: 1\n---\nb: 2", 3, "second document"),
        ("a: 1\nb: \x07", 2, "control character"),
        ('a: 1\nb: "$\\alpha$"', 2, "single quotation marks"),
        pytest.param("[" * 100 + "]" * 100, 1, "nested over 40 deep", id="nesting"),
        pytest.param(ALIASES, 4, "too large", id="aliases"),
    ],
)
def test_bad_yaml_is_refused_at_its_line(text, line, words):
    with pytest.raises(KingpostError, match=words) as caught:
        parse_document(text, "f.yaml")
    assert (caught.value.file, caught.value.line) == ("f.yaml", line)


def test_missing_file_folder_and_binary_file_are_named(tmp_path):
    (tmp_path / "image").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x81")
    for path in (tmp_path / "missing", tmp_path, tmp_path / "image"):
        with pytest.raises(KingpostError) as caught:
            read_document(path)
        assert caught.value.file == str(path) and caught.value.mend
