import pytest


@pytest.fixture
def file_of(tmp_path):
    def save(*lines):
        path = tmp_path / "answers.csv"
        path.write_text("\n".join(lines), encoding="utf-8")
        return path

    return save
