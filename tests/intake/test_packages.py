"""YAML and JSON packages, merging, and the files that the product writes."""

import io
import re
from itertools import permutations

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

from tests.intake.making import PICTURE, blocking, pdf, read, text, values
from wwrcheck.intake import package_from_data, read_package
from wwrcheck.intake.template import template_project, template_workbook
from wwrcheck.intake.write import package_to_yaml
from wwrcheck.model.package import TABLES
from wwrcheck.model.source import InputError, InputFile
from wwrcheck_cli.main import build_app

A = "6x6 W2.9/W2.9"
LAUGHS = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(9))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("defaults:\n  specified: #5 @ 12\n", "line 2: YAML takes `#5 @ 12` for a comment"),
        ("defaults:\n  specified: (7) #6\n", "line 2: YAML takes `#6` for a comment"),
        ("defaults: {specified: #5 @ 12}\n", "line 1: YAML takes `#5 @ 12` for a comment"),
        ("defaults:\n  fc: 4\n  fc: 5\n", "line 3: `fc` is given twice"),
        ("defaults:\n  thicknes: 4\n", "line 2: .*did you mean thickness"),
        ("defaults:\n  code: ACI 318-19\n", "it belongs under project"),
        ("mats:\n  - style: x\n", "line 2: mats: mark is missing"),
        ("mats:\n\t- mark: x\n", "spaces, not tabs"),
        ("mats: !!python/object/apply:print []\n", "tag"),
        ("format: 2\n", "must be 1"),
        ("mats: " + "[" * 50 + "]" * 50, "levels deep"),
        (LAUGHS, "aliases expand"),
        ("# nothing\n", "empty"),
    ],
)
def test_bad_yaml_is_refused_with_its_line(content, cause):
    with pytest.raises(InputError, match=cause):
        read(a_yaml=content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"defaults": {"fc": 4,\n"fc": 5}}', "line 2: `fc` is given twice"),
        ('{"defaults":\n{"fc": NaN}}', "line 2: .*not a concrete strength"),
        ('{"mats": [\n{"mark": "a"},]}', "line 2: not valid JSON"),
    ],
)
def test_bad_json_is_refused_with_its_line(content, cause):
    with pytest.raises(InputError, match=cause):
        read(a_json=content)


def test_marks_stay_as_typed():
    package = read(a_yaml="mats: [{mark: no}, {mark: 007}, {mark: 1.10}, {mark: '1:30'}]")
    assert [mat.mark for mat in package.mats] == ["no", "007", "1.10", "1:30"]


def test_every_files_problems_are_listed_together(tmp_path):
    files = [InputFile("a.yaml", b"defaults: {fc: x, fy: y}"), tmp_path / "gone.csv"]
    with pytest.raises(InputError) as caught:
        read_package(files)
    assert len(caught.value.problems) == 3


def test_files_merge_the_same_in_any_order():
    files = [
        InputFile("a.csv", b"Mark,Style,Qty\nM,6x6-6/6,4\n"),
        InputFile("b.yaml", b"mats: [{mark: M, grade: 65}]"),
        InputFile("c.txt", f"M: {A} 96\" x 20'".encode()),
    ]
    for order in permutations(files):
        (mat,) = read_package(order).mats
        assert values(mat) == {"mark": "M", "style": f"{A} 96\" x 20'", "grade": 65, "quantity": 4}
        assert (mat.sources["grade"].file, mat.sources["style"].file) == ("b.yaml", "c.txt")


def test_two_values_for_one_column_name_both_places():
    with pytest.raises(
        InputError, match=r"b.yaml, line 1: grade of M is 80 here, but 65 in a.yaml"
    ):
        read(a_yaml="mats: [{mark: M, grade: 65}]", b_yaml="mats: [{mark: M, grade: 80}]")


def test_two_styles_under_one_mark_stay_two_rows():
    package = package_from_data({"mats": [{"mark": "M", "style": s} for s in (A, "4x4 W4")]})
    assert [mat.style for mat in package.mats] == [A, "4x4 W4"]


@given(st.text(min_size=1, max_size=20), st.floats(0.01, 1000))
def test_written_yaml_reads_back_the_same(mark, span):
    package = package_from_data({"mats": [{"mark": f"{mark}#1", "style": A, "span": span}]})
    assert read(a_yaml=package_to_yaml(package)).model_dump() == package.model_dump()


CELLS = ["Mark", "Style", "Qty", "Line wire", "Spacing", "Width", "id", "mat", "usage", "Total"]
CELLS += [A, "M1", "D8", "6", "1,5", "V1 = 1 OH", "", "", '"', "Grade 80", "#REF!", "Job:", "²"]


@settings(max_examples=300)
@given(
    st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=6),
    st.sampled_from([",", ";", "\t", "   "]),
)
def test_any_table_gives_a_package_or_problems_that_name_the_file(rows, separator):
    try:
        package = read(a_txt="\n".join(separator.join(row) for row in rows))
    except InputError as error:
        assert all(problem.source.file == "a.txt" for problem in error.problems)
    else:
        assert all(mat.sources[""].line <= len(rows) for mat in package.mats)


def test_the_template_workbook_reads_as_its_examples():
    package = read(a_xlsx=template_workbook())
    tabs = TABLES.keys() - {"dismissed", "confirmed"}
    assert {table: len(getattr(package, table)) for table in tabs} == dict.fromkeys(tabs, 1)
    assert not blocking(package)
    uses = openpyxl.load_workbook(io.BytesIO(template_workbook()))["uses"]
    lists = [rule.formula1 for rule in uses.data_validations.dataValidation]
    assert '"line,cross,both"' in lists


def test_every_line_of_the_project_template_can_be_used():
    package = read(a_yaml=re.sub(r"(?m)^  # ", "  ", template_project()))
    assert (package.uses[0].specified, package.project.lap_schedule[0].lap) == ("#4 @ 12", 16)


def test_the_template_command_replaces_nothing_unasked(tmp_path):
    def run(*options):
        return CliRunner().invoke(build_app("template"), ["template", str(tmp_path), *options])

    assert run().exit_code == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["project.yaml", "submittal.xlsx"]
    assert "--force" in str(run().exception)
    assert run("--force").exit_code == 0


def test_extract_writes_yaml_and_warns_of_a_scan(tmp_path):
    (drawing := tmp_path / "a.pdf").write_bytes(pdf(text(9, 700, "S-1", A), PICTURE))
    result = CliRunner().invoke(build_app("extract"), ["extract", str(drawing)])
    assert [values(mat) for mat in read(a_yaml=result.stdout).mats] == [{"mark": "S-1", "style": A}]
    assert "page 2: the page has no text layer" in result.stderr
