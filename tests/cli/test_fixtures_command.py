from refimpl.cli import main
from refimpl.oracle.fixtures.fixture import shipped_files, shipped_folder


def test_the_shipped_fixtures_pass_the_audit(capsys):
    count = len(shipped_files())
    assert main(["fixtures", "audit"]) == 0
    assert capsys.readouterr().out == f"Fixtures that pass the audit: {count} of {count}.\n"


def test_an_edited_optimum_fails_the_audit(tmp_path, capsys):
    text = (shipped_folder() / "cases/wagner-whitin-1958.json").read_text()
    (tmp_path / "edited.json").write_text(text.replace('"864"', '"865"'))
    assert main(["fixtures", "audit", str(tmp_path / "edited.json")]) == 1
    assert capsys.readouterr().out.splitlines() == [
        *(
            f"wagner-whitin-1958: optimum: the file says 865, {route} finds 864"
            for route in ("enumeration", "CP-SAT", "Wagner-Whitin", "cmils solve")
        ),
        "Fixtures that pass the audit: 0 of 1.",
    ]


def test_a_missing_file_is_unusable_input(tmp_path, capsys):
    assert main(["fixtures", "audit", str(tmp_path / "absent.json")]) == 2
    assert "absent.json: cannot be read" in capsys.readouterr().err


def test_list_shows_a_line_for_each_fixture(capsys):
    assert main(["fixtures", "list"]) == 0
    assert len(capsys.readouterr().out.splitlines()) == len(shipped_files())
    assert main(["fixtures", "list", "--subject", "Lemma 9"]) == 2
    assert 'subject: "Lemma 9" is unknown' in capsys.readouterr().err


def test_export_copies_every_file_and_overwrites_nothing(tmp_path, capsys):
    export = ["fixtures", "export", str(tmp_path / "new/folder")]
    assert main(export) == main(export) == 0
    copies = sorted((tmp_path / "new/folder/cases").iterdir())
    assert [c.read_bytes() for c in copies] == [path.read_bytes() for path in shipped_files()]
    assert (tmp_path / "new/folder/fixture.schema.json").is_file()

    copies[0].unlink()
    copies[-1].write_text("mine")
    assert main(export) == 2
    assert "exists with other content; nothing was written" in capsys.readouterr().err
    assert not copies[0].exists()
    assert copies[-1].read_text() == "mine"


def test_export_into_a_file_is_unusable_input(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["fixtures", "export", str(tmp_path / "file")]) == 2
    assert "cannot be written" in capsys.readouterr().err
