"""A drill carried out on its picture, with a count of what was right first time."""

from typing import Any

import ipywidgets as ui

from dipps_teach.drawings import Film
from dipps_teach.exercises.drills import drill
from dipps_teach.exercises.moves import Crossover, Decoding, Move, Mutation
from dipps_teach.plots.tables import text
from dipps_teach.widgets.controls import button, row
from dipps_teach.widgets.player import Player

TOPICS: dict[str, Any] = {"decoding": Decoding, "crossover": Crossover, "mutation": Mutation}
HOW = "Click on the picture. Or tab to it, choose with the arrow keys, and press Enter."


class Practice(Player):
    """Its frames are the moves made so far. `results` says which questions had no slip."""

    def __init__(self, topic: str, seed: int) -> None:
        self.topic, self.seed, self.results = topic, seed, dict[int, bool]()
        self.status = ui.HTML(layout={"flex": "1 1 300px", "min_height": "38px"})
        buttons = (
            button("Model answer", lambda: self.do(self._show_model)),
            button("New question", lambda: self.do(lambda: self.load(self._ask(self.seed + 1)))),
        )
        super().__init__(self._ask(seed), row(self.status.add_class("dipps-guide"), *buttons))
        self.with_reset(lambda: self.load(self._ask(self.seed)))
        self.clicks["move"] = self._try

    def _ask(self, seed: int) -> Film:
        record, self.moves = drill(self.topic, seed).record, list[Move]()
        self.seed, self.question = seed, TOPICS[self.topic](record)
        self._say(HOW)
        return self._film()

    def _film(self) -> Film:
        title, question, moves = f"{self.topic} drill", self.question, self.moves.copy()
        return Film(title, lambda n: question.draw(moves[: n - 1]), len(moves) + 1, 1, 1200)

    def _say(self, words: str, colour: str = "ink") -> None:
        score = f"Questions right first time: {sum(self.results.values())} of {len(self.results)}."
        style = f"color:var(--{colour})"
        score *= bool(self.results)
        self.status.value = f'<b>{score}</b> <span style="{style}">{text(words)}</span>'

    def _try(self, *move: int) -> None:
        if self.slider.value <= len(self.moves) or len(self.moves) == len(self.question.model):
            return self._say("This is a replay. Go to the last frame, or take a new question.")
        if fault := self.question.fault(self.moves, move):
            self.results.setdefault(self.seed, False)
            return self._say(f"Not yet. {fault}", "bad")
        self.moves.append(move)
        if finished := len(self.moves) == len(self.question.model):
            self.results.setdefault(self.seed, True)
        self._say("Right, and finished. Take a new question." if finished else "Right.")
        return self.load(self._film(), len(self.moves) + 1)

    def _show_model(self) -> None:
        self.results.setdefault(self.seed, False)
        self.moves = self.question.model.copy()
        self._say("The model answer. Play it, or step through it with Forward.")
        self.load(self._film())
