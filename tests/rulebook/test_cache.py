import os

import pytest

from wwrcheck.rulebook import cache, load_rulebook


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("WWRCHECK_CACHE_DIR", str(tmp_path))
    cache.write("key", load_rulebook().compiled)
    return tmp_path


def test_a_rulebook_comes_back_under_its_own_key_only(folder):
    assert cache.read("key").stamp == load_rulebook().stamp
    assert cache.read("another") is None


def test_a_damaged_file_is_passed_over(folder):
    for file in folder.iterdir():
        file.write_bytes(file.read_bytes()[:-9])
    assert cache.read("key") is None


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_a_folder_that_others_can_write_is_not_trusted(folder):
    folder.chmod(0o777)
    assert cache.read("key") is None
