"""From a file's bytes to its text."""

import codecs
import re
from dataclasses import dataclass

from bot.files.errors import FileError

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# A few names are too little text for charset-normalizer, which reads French and Spanish ones as Czech. So a Latin
# code page is chosen by whether the accented letters then belong to one language. The earlier wins a tie.
_ALPHABETS = (
    ("cp1252", "àâçèéêëîïôùûü äöüß áéíñóúü àáâãçéêíóôõú àèéìòù åæéø äåéö áæéíðóöúýþ"),
    ("cp1250", "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž"),
    ("cp1254", "çğıİöşü"),
    ("cp1257", "ąčęėįšūųž āčēģīķļņšūž äõöšüž"),
)
_PUNCTUATION = set("\u00a0‘’“”–—…€½¼¾×")
_OTHER_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]


@dataclass(frozen=True)
class Decoded:
    text: str
    guessed_code_page: str | None = None


def decode(content: bytes) -> Decoded:
    """Unicode is recognised for certain. A Windows code page can only be guessed, and the result says so."""
    encoding = _unicode_encoding(content)
    try:
        return Decoded(content.decode(encoding or "utf-8"))
    except UnicodeDecodeError as error:
        if encoding or _is_mostly_utf8(content):
            line = error.object[: error.start].count(b"\n") + 1
            raise FileError(f"row {line}: a character is damaged or in another encoding. Retype it.") from error
    code_page = _latin_code_page(content) or _other_code_page(content)
    if code_page is None:
        raise FileError('the file is not text in any known encoding. Save it as "CSV UTF-8" or as xlsx.')
    return Decoded(content.decode(code_page), code_page)


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero byte of every plain letter.
    even_zeros, odd_zeros = content[0::2].count(0), content[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(content) / 4:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    return None


def _is_mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", errors="replace")
    beyond_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
    return beyond_ascii >= 2 * text.count("\ufffd")


def _latin_code_page(content: bytes) -> str | None:
    if re.search(rb"(?<![A-Za-z\x80-\xff])[\xa1-\xff]{2,}+(?![A-Za-z\x80-\xff])", content):
        return None  # a whole word without one plain letter is in another script
    high_bytes = bytes(byte for byte in set(content) if byte > 127)
    misfits = {}
    for code_page, alphabets in _ALPHABETS:
        signs = set(high_bytes.decode(code_page, errors="replace")) - _PUNCTUATION
        if "\ufffd" not in signs and 2 * sum(map(str.isalpha, signs)) >= len(signs) - 1:
            foreign = min(len(signs - set(alphabet + alphabet.upper())) for alphabet in alphabets.split())
            misfits[code_page] = foreign + sum(not sign.isalpha() for sign in signs)
    return min(misfits, key=misfits.__getitem__, default=None)


def _other_code_page(content: bytes) -> str | None:
    from charset_normalizer import from_bytes

    match = from_bytes(content, cp_isolation=_OTHER_CODE_PAGES).best()
    return match.encoding if match else None
