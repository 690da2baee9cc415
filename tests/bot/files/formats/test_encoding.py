import pytest

SCORES = "rater,{0},{1},{2}\r\n{0},1,2,3\r\n{1},3,2,1\r\n{2},1,1,1\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_is_read_without_a_warning(read, encoding):
    ballots = read(SCORES.format("Dąb", "Érable", "松").encode(encoding))
    assert (ballots.teams[""].members.names, ballots.reading.warnings) == (["Dąb", "Érable", "松"], [])


@pytest.mark.parametrize(
    ("code_page", "names"),
    [
        ("cp1252", "Érable Chêne Mélèze"),
        ("cp1252", "Álamo Castaño Pino"),
        ("cp1252", "Bjørk Föhre Castaño"),
        ("cp1250", "Świerk Dąb Głóg"),
        ("cp1250", "Świerk Olcha Buk"),
        ("cp1250", "Bříza Dub Jeřáb"),
        ("cp1254", "Meşe Kayın Söğüt"),
        ("cp1257", "Ąžuolas Beržas Eglė"),
        ("cp1251", "Ольха Берёза Кедр"),
        ("cp932", "さくら 松 カエデ"),
    ],
)
def test_a_windows_code_page_is_recognised_and_the_guess_is_owned_up_to(read, code_page, names):
    ballots = read(SCORES.format(*names.split()).encode(code_page))
    assert set(ballots.teams[""].members.names) == set(names.split())
    assert code_page in ballots.reading.warnings[0]


def test_one_byte_of_another_encoding_in_utf8_is_refused_with_its_row(refusal):
    content = "rater,Érable,Chêne\nÉrable,1,2\n".encode() + "Chêne,2,1\n".encode("cp1252")
    assert refusal(content).startswith("row 3: a character is damaged")
