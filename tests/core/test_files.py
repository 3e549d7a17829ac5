import io
import os

import pytest

from icepoint import files


def test_a_failed_write_leaves_the_old_file(tmp_path):
    def parts():
        yield b"half"
        raise ValueError("cancelled")

    path = tmp_path / "out.csv"
    path.write_bytes(b"old")
    with pytest.raises(ValueError, match="cancelled"):
        files.write_bytes(path, parts())
    assert [(each, each.read_bytes()) for each in tmp_path.iterdir()] == [(path, b"old")]


def test_a_write_keeps_links_and_permissions(tmp_path):
    path, link = tmp_path / "out.csv", tmp_path / "link.csv"
    path.touch(0o600)
    link.symlink_to(path)
    files.write_bytes(str(link), b"new")
    assert (link.is_symlink(), path.read_bytes(), path.stat().st_mode & 0o777) == (1, b"new", 0o600)


def test_open_files_of_either_mode(tmp_path):
    for mode, encoding in (("wb", None), ("w", "utf-8")):
        with (tmp_path / "t").open(mode, encoding=encoding) as file:
            files.write_bytes(file, "°C".encode())
        assert files.read_bytes(tmp_path / "t") == "°C".encode()
    with pytest.raises(TypeError, match="wb"):
        files.write_bytes(io.StringIO(), b"PK\xff")
    with pytest.raises(TypeError, match="a path or an open file"):
        files.read_bytes(None)


def test_an_input_is_known_under_any_name(tmp_path):
    source, other = tmp_path / "in.csv", tmp_path / "other.csv"
    source.touch()
    other.touch()
    (tmp_path / "soft").symlink_to(source)
    os.link(source, tmp_path / "hard")
    with source.open() as opened:
        for output in (source, tmp_path / "soft", tmp_path / "hard"):
            for given in (source, str(source), opened):
                with pytest.raises(ValueError, match="is an input"):
                    files.protect_inputs(output, None, other, given)
    files.protect_inputs(other, source, io.BytesIO(), tmp_path / "absent")
