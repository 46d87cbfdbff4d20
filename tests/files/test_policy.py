import pytest

from emcdesk.files.policy import with_policy_file, with_policy_keys
from emcdesk.model.errors import InputError
from emcdesk.model.policy import Policy


@pytest.fixture
def read(tmp_path):
    """Give a function that reads a file's content on top of a policy with a reserve of 3 dB."""

    def run(content):
        path = tmp_path / "rules.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        warnings = []
        return with_policy_file(Policy(reserve_db=3), path, warnings.append), warnings

    return run


@pytest.mark.parametrize(
    "content",
    [
        "step_db = 0.5",
        'step_db = "0,5"',
        "[policy]\r\nstep_db = 0.5\r\n",
        "step_db = 0.5".encode("utf-8-sig"),
        "step_db = 0.5".encode("utf-16"),
    ],
)
def test_a_file_replaces_only_the_keys_that_it_gives(read, content):
    assert read(content) == (Policy(reserve_db=3, step_db=0.5), [])


def test_a_file_in_a_code_page_is_read_with_a_warning(read):
    policy, warnings = read("# Правила принятия решения\nstep_db = 2".encode("cp1251"))
    assert policy.step_db == 2
    assert "rules.toml is not in UTF-8" in warnings[0]


def test_a_file_without_keys_is_pointed_out(read):
    assert "gives no key" in read("# step_db = 2")[1][0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("step = 1", 'no key "step". Did you mean "step_db"'),
        ("[rules]\nstep_db = 1", 'no key "rules"'),
        ("step_db = 0", '"step_db": 0 is outside 0.1 to 10'),
        ("step_db = nan", '"step_db"'),
        ('own_risk = "ignore"', '"own_risk": "ignore" is not one of waive, refuse'),
        ('remedies = ["filters"]', '"remedies": "filters" is not one of'),
        ("remedies = 3", '"remedies"'),
        ("individual_households = 1.5", "not a whole number"),
        ("\nstep_db = 0,5\n", "line 2 has a decimal comma. Write a point: step_db = 0.5"),
        ("own_risk = refuse", "line 1 cannot be read: own_risk = refuse"),
        ("step_db = 1\n[policy]\nstep_db = 2", '"step_db" is given twice'),
    ],
)
def test_a_fault_is_named_with_its_file(read, content, words):
    with pytest.raises(InputError, match=f"rules.toml: .*{words}"):
        read(content)


def test_remedies_may_be_typed_as_one_text():
    typed = with_policy_keys(Policy(), {"remedies": "tx_filter_db, power_limit_w"})
    assert typed.remedies == ("tx_filter_db", "power_limit_w")
    assert with_policy_keys(typed, {"remedies": "none"}).remedies == ()
    assert with_policy_keys(typed, {"remedies": None}).remedies == Policy().remedies
