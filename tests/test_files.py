from pathlib import Path

import pytest

from morphq._common import files


def test_a_link_is_followed_and_permissions_are_kept():
    Path("real.txt").write_text("old")
    Path("real.txt").chmod(0o640)
    Path("link.txt").symlink_to("real.txt")
    files.write_text("link.txt", "new")
    assert Path("link.txt").is_symlink()
    assert (Path("real.txt").read_text(), Path("real.txt").stat().st_mode & 0o777) == ("new", 0o640)


def test_an_interrupted_write_takes_back_the_folders_that_it_made():
    with pytest.raises(KeyboardInterrupt), files.replacing("a/b/c.txt"):
        raise KeyboardInterrupt
    assert not list(Path().iterdir())


def test_a_folder_is_never_replaced():
    Path("out/b.png").mkdir(parents=True)
    with pytest.raises(IsADirectoryError):
        files.write_text("out/b.png", "new")
    with pytest.raises(IsADirectoryError), files.filling("out") as scratch:
        (scratch / "a.png").touch(), (scratch / "b.png").touch()
    assert [path.name for path in Path("out").iterdir()] == ["b.png"]
