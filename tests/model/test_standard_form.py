"""The short reader of standard spellings must agree with the full grammar."""

import random

from wwrcheck.model.grammar import designation, specified, standard_form


def test_a_standard_style_reads_as_the_full_grammar_reads_it():
    rng = random.Random(1)

    def figure(most):
        return rng.choice(
            [str(rng.randint(0, most)), f"{rng.uniform(0, most):.{rng.randint(1, 3)}f}"]
        )

    read = 0
    for _ in range(4000):
        text = f"{figure(40)}{rng.choice('xX')}{figure(40)}{rng.choice(' -')}"
        text += f"{rng.choice('WD')}{figure(40)}{rng.choice('/xX')}{rng.choice('WD')}{figure(40)}"
        if rng.random() < 0.7:
            mark, comma = rng.choice(['"', ""]), rng.choice([",", ", "])
            text += f' {figure(150)}" (+{figure(30)}{mark}{comma}+{figure(30)}{mark})'
            text += f" x {rng.randint(0, 99)}'-{figure(13)}\" ({figure(60)}{comma}{figure(60)})"
        if style := standard_form.read_style(text):
            read += 1
            assert style == designation.read_style(text), text
    assert read > 1500


def test_standard_bars_read_as_the_full_grammar_reads_them():
    texts = [
        f"#{bar} @ {space}{mark}" for bar in range(20) for space in range(99) for mark in ("", '"')
    ]
    read = {text: bars for text in texts if (bars := standard_form.read_specified(text))}
    assert len(read) > 1000
    assert read == {text: specified.read_specified(text) for text in read}
