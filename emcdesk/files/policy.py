"""Changes a policy by the keys that a user gives: in a TOML file, or typed as KEY=VALUE."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from emcdesk.files.base.text import Warn, read_text
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.policy import Policy
from emcdesk.model.values import FieldError

_DECIMAL_COMMA = re.compile(r"(=\s*[+-]?\d+),(\d+)")


def with_policy_keys(policy: Policy, changes: Mapping[str, Any]) -> Policy:
    """Return a policy with these values. None restores a default.

    ``remedies`` may be one text that lists them, or the word "none".
    """
    for key in changes:
        if key not in Policy.model_fields:
            advice = suggestion(key, Policy.model_fields) or " " + tr(
                "Its keys are: {names}.", names=", ".join(Policy.model_fields)
            )
            raise InputError(tr('The policy has no key "{name}".', name=key) + advice)
    if isinstance(remedies := changes.get("remedies"), str):
        words = [] if remedies.strip() == "none" else re.findall(r"[^\s,;\[\]\"']+", remedies)
        changes = {**changes, "remedies": words}
    try:
        return policy.revised(**changes)
    except FieldError as error:
        name = error.field.split(".")[0]
        message = tr('Policy key "{name}": {cause}', name=name, cause=error.cause)
        raise InputError(message) from None


def with_policy_file(policy: Policy, path: Path, warn: Warn) -> Policy:
    """Return a policy in which the keys that a TOML file gives are replaced, and no others.

    The keys may stand at the top of the file, or in a table [policy].
    """
    text = read_text(path, warn)
    try:
        changes = _keys_in(text)
        if not changes:
            warn(tr("{path} gives no key of the policy, so the policy stays as it is.", path=path))
        return with_policy_keys(policy, changes)
    except InputError as error:
        raise InputError(placed(path, error)) from None


def _keys_in(text: str) -> dict[str, Any]:
    try:
        keys = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(_fault_text(text, str(error))) from None
    if not isinstance(keys.get("policy"), dict):
        return keys
    table: dict[str, Any] = keys.pop("policy")
    if repeated := sorted(keys.keys() & table.keys()):
        raise InputError(tr('the key "{name}" is given twice.', name=repeated[0]))
    return keys | table


def _fault_text(text: str, cause: str) -> str:
    """Quote the line of a file that is not TOML, and say how to mend it if that is evident."""
    lines = text.rstrip().split("\n")
    place = re.search(r"at line (\d+)", cause)
    number = min(int(place[1]), len(lines)) if place else len(lines)
    line = lines[number - 1].strip()[:100]
    if (mended := _DECIMAL_COMMA.sub(r"\1.\2", line)) != line:
        return tr(
            "line {number} has a decimal comma. Write a point: {line}", number=number, line=mended
        )
    return tr(
        "line {number} cannot be read: {line}. Give each key once, as in {example}.",
        number=number,
        line=line,
        example='step_db = 0.5, own_risk = "refuse", make_up_filter_loss = false',
    )
