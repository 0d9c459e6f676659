"""The drills on the picture, played by clicking."""

import pytest
from marks import bars, marks

import dipps_teach as dt
from dipps_teach.exercises import drill, practice

TOPICS = ["decoding", "crossover", "mutation"]


def clickable(widget):
    return {tuple(map(int, m.click.split()[1:])) for m in marks(widget.draw()) if m.click}


def play(widget, *moves):
    for move in moves:
        assert move in clickable(widget)
        widget.click(" ".join(map(str, ["move", *move])))
        assert widget.message.value == ""
    return widget.status.value


def press(widget, label):
    next(each for each in widget.children[0].children if each.description == label).click()


@pytest.mark.parametrize("topic", TOPICS)
def test_questions_are_counted_once_and_never_run_out(topic):
    widget, seen = practice(topic), set()
    for _ in range(12):
        seen.add(repr(marks(widget.draw())))
        assert "finished" in play(widget, *widget.question.model) and not clickable(widget)
        press(widget, "New question")
    wrong = next(move for move in sorted(clickable(widget)) if widget.question.fault([], move))
    assert "12 of 13" in play(widget, wrong) and widget.moves == []
    press(widget, "Reset")
    assert "12 of 13" in play(widget, *widget.question.model) and len(seen) == 12


@pytest.mark.parametrize("topic", TOPICS)
def test_the_model_answer_replays_and_does_not_count_as_right(topic):
    widget = practice(topic)
    press(widget, "Model answer")
    assert (widget.slider.value, widget.slider.max) == (1, len(widget.question.model) + 1)
    assert "replay" in play(widget, widget.question.model[0]) and "0 of 1" in widget.status.value


@pytest.mark.parametrize("topic", ["decoding", "crossover"])
def test_just_one_move_is_right_and_it_gives_the_typed_drills_answer(topic):
    for seed in range(1, 9):
        widget, typed = practice(topic, seed), drill(topic, seed)
        for move in widget.question.model:
            right = {m for m in clickable(widget) if not widget.question.fault(widget.moves, m)}
            assert right == {move} or (topic == "crossover" and not widget.moves)
            play(widget, move)
        if topic == "decoding":
            starts = sorted(start for _, _, start, _, _ in bars(widget.draw().panels[0]))
            assert starts == sorted(typed.answer[:-1]) and move == (typed.answer[-1],)
        else:
            parts = [(each.cells, each.plans, each.genes) for each in typed.chromosomes]
            genes = [parts[p - 1][segment - 1][n - 1] for p, segment, n in widget.moves[1:]]
            assert typed.check((genes[:3], genes[3:6], genes[6:]))


def test_a_mutation_takes_exactly_what_the_mask_can_draw():
    from random import Random

    for seed in range(1, 13):
        question, paths = practice("mutation", seed).question, [[]]
        for _ in question.model:
            paths = [[*p, (n,)] for p in paths for n in (1, 2, 3) if not question.fault(p, (n,))]
        record, job = question.record, question.job
        drawn = (
            dt.mutate(dt.tiny_shop(), record.parent, record.mask, Random(n)) for n in range(200)
        )
        possible = {
            (job, c.cells[job - 1], c.plans[job - 1], *c.digits(job))
            for c in (each.offspring for each in drawn)
        }
        assert {tuple(n for (n,) in path) for path in paths} == possible


def test_a_wrong_move_is_explained_in_the_papers_terms():
    said = set()
    for topic in TOPICS:
        for seed in range(1, 9):
            widget = practice(topic, seed)
            for move in widget.question.model:
                said |= {widget.question.fault(widget.moves, each) for each in clickable(widget)}
                play(widget, move)
    for words in (
        *("its own machines", "position in the list", "not ready", "would run into"),
        *("start at JCT", "start at MCT", "an idle area", "Equation (2)"),
        *("after the cut", "not by position", "Offspring 2", "Layer 2", "must keep", "must change"),
    ):
        assert any(words in each for each in said), words


@pytest.mark.parametrize("topic", TOPICS)
def test_no_tip_gives_an_answer_away(topic):
    assert not [m.tip for m in marks(practice(topic).draw()) if "takes" in m.tip]
