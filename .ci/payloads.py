"""Checks every view and message that the tests sent against Slack's own types, which this project did not write.

Usage: python .ci/payloads.py FOLDER RECORDED, where FOLDER has npm's `@slack/types` and `typescript` installed, and
the tests ran with RECORD_PAYLOADS_IN=RECORDED.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

# Slack's own `View` also admits any block of an unknown type.
PRELUDE = """import type { KnownBlock, ModalView, HomeView } from "@slack/types";
type Blocks = { blocks: KnownBlock[] };
type message = Blocks & { text: string };
type modal = Omit<ModalView, "blocks"> & Blocks;
type home = Omit<HomeView, "blocks"> & Blocks;
"""
WRONG = {"text": "", "blocks": [{"type": "section", "text": {"type": "mrkdwn", "text": "", "emoji": True}}]}


def outline(node: Any, key: str = "") -> Any:
    """Without the words and the repeats, on which no type depends. Thousands of payloads then share an outline."""
    if isinstance(node, dict):
        return {name: outline(value, name) for name, value in node.items()}
    if isinstance(node, list):
        return list({json.dumps(item): item for item in map(outline, node)}.values())
    if isinstance(node, str) and key in ("text", "value", "label", "private_metadata", "initial_value", "title"):
        return ""
    return "" if isinstance(node, str) and key.endswith("_id") else node


def complaints(installed_in: Path, payloads: list[dict[str, Any]]) -> str:
    lines = [f"const _{n}: {each.get('type', 'message')} = {json.dumps(each)};" for n, each in enumerate(payloads)]
    (installed_in / "payloads.ts").write_text(PRELUDE + "\n".join(lines))
    command = ["node_modules/.bin/tsc", "--noEmit", "--strict", "--skipLibCheck", "--module", "node16", "payloads.ts"]
    result = subprocess.run(command, cwd=installed_in, capture_output=True, text=True, check=False)
    return result.stdout + result.stderr if result.returncode else ""


def main(installed_in: Path, recorded: Path) -> None:
    sent = [line for file in recorded.glob("*.jsonl") for line in file.read_text().splitlines()]
    if not sent:
        sys.exit(f"The tests recorded no payload in {recorded}.")
    outlines = {json.dumps(outline(json.loads(line))) for line in set(sent)}
    if found := complaints(installed_in, [json.loads(each) for each in sorted(outlines)]):
        sys.exit(found)
    if "emoji" not in complaints(installed_in, [WRONG]):
        sys.exit("A payload that is wrong on purpose passed, so this check is blind.")
    print(f"All {len(sent)} payloads, in {len(outlines)} outlines, fit Slack's types.")


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute(), Path(sys.argv[2]))
