import errno
import os
from pathlib import Path

import pytest
from systems import posix_only

from morphq._common.system import all_or_nothing, files


@posix_only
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
    assert sorted(path.name for path in Path("out").iterdir()) == ["b.png", "morphq-new"]


def contents():
    return {path.as_posix(): path.read_text() for path in Path().rglob("*") if path.is_file()}


def fill(names, **options):
    with files.filling("out", **options) as scratch:
        for name in names:
            (scratch / name).write_text("new")


@pytest.fixture
def viewer(monkeypatch):
    """As on Windows, a file that is held open can be neither replaced nor renamed.

    The names held are the keys, each with the number of tries for which it stays so.
    """
    held, replace = {}, os.replace

    def refusing(source, target):
        for path in map(Path, (source, target)):
            if held.get(path.name) and path.exists() and path.read_text() == "old":
                held[path.name] -= 1
                raise PermissionError(errno.EACCES, "Access is denied", str(source))
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)
    monkeypatch.setattr(all_or_nothing.time, "sleep", lambda _: None)
    return held


def test_a_file_that_is_held_for_a_moment_is_replaced(viewer):
    Path("a.txt").write_text("old")
    viewer["a.txt"] = 3
    files.write_text("a.txt", "new")
    assert contents() == {"a.txt": "new"}


def test_a_file_that_stays_open_is_kept_and_so_is_the_new_one(viewer, morphq):
    Path("a.txt").write_text("old"), Path("a-new.txt").write_text("mine")
    viewer["a.txt"] = 99
    status, out, err = morphq("poly 2 -o a.txt")
    assert (status, out) == (2, "")
    assert err == (
        "morphq: cannot write 'a.txt': It may be open in another program. "
        "Nothing was replaced, and the new result is in 'a-new-2.txt'\n"
    )
    assert contents() == {"a.txt": "old", "a-new.txt": "mine", "a-new-2.txt": morphq("poly 2")[1]}


@pytest.mark.parametrize("platform", ["linux", "win32"])
@pytest.mark.parametrize("held", ["a", "c", "stale"])
def test_a_folder_is_never_left_half_old_and_half_new(viewer, monkeypatch, held, platform):
    Path("out").mkdir()
    for name in ("a", "c", "earlier", "stale"):
        Path("out", name).write_text("old")
    before, viewer[held] = contents(), 99
    monkeypatch.setattr(all_or_nothing, "sys", type("System", (), {"platform": platform}))
    with pytest.raises(PermissionError, match="morphq-new") as caught:
        fill("abc", outdated=lambda _: True)
    assert Path(caught.value.filename) == Path("out", held)
    assert contents() == before | {f"out/morphq-new/{name}": "new" for name in "abc"}


@pytest.mark.parametrize("renames", [1, 2, 3])
def test_an_interrupt_between_renames_puts_the_old_files_back(monkeypatch, renames):
    Path("out").mkdir()
    Path("out/a").write_text("old"), Path("out/c").write_text("old")
    before, done, replace = contents(), [], os.replace

    def interrupted(source, target):
        done.append(replace(source, target))
        if len(done) == renames:
            raise KeyboardInterrupt

    monkeypatch.setattr(os, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        fill("abc")
    assert contents() == before


def test_a_file_system_with_no_modes_links_or_flushing(monkeypatch):
    def unsupported(*_, **__):
        raise OSError(errno.ENOTSUP, "Operation not supported")

    for name in ("chmod", "link", "fsync"):
        monkeypatch.setattr(os, name, unsupported)
    for _ in range(2):
        fill("ab"), files.write_text("c", "new")
    assert contents() == {"out/a": "new", "out/b": "new", "c": "new"}


@posix_only
def test_filling_a_folder_follows_links_and_keeps_permissions():
    Path("out").mkdir(), Path("talk").mkdir()
    Path("talk/real").write_text("old"), Path("talk/real").chmod(0o640)
    Path("out/a").symlink_to("../talk/real")
    fill("ab")
    assert Path("out/a").is_symlink()
    assert contents() == {"out/a": "new", "out/b": "new", "talk/real": "new"}
    assert Path("talk/real").stat().st_mode & 0o777 == 0o640


def test_each_file_is_on_the_disk_before_any_takes_its_name(monkeypatch):
    flushed, replace = set(), os.replace
    monkeypatch.setattr(os, "fsync", lambda descriptor: flushed.add(os.fstat(descriptor).st_ino))

    def checked(source, target):
        assert Path(source).stat().st_ino in flushed
        replace(source, target)

    monkeypatch.setattr(os, "replace", checked)
    fill("ab"), files.write_text("c", "new")
    assert len(contents()) == 3


def test_an_error_about_another_file_keeps_that_files_name():
    with pytest.raises(FileNotFoundError, match="my-data"), files.replacing("a.mp4"):
        Path("my-data.csv").read_text()
