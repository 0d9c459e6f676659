import ipywidgets as ui
import pytest
from samples import TABLE
from shops import awkward_shop, chain, forks, shop_of

import dipps_teach as dt
from dipps_teach import widgets

MAKERS = {
    name: getattr(widgets, name)
    for name in widgets.__all__
    if name not in ("evolution", "shop_time", "upload")
} | {
    "evolution": lambda shop: widgets.evolution(dt.evolve(shop, generations=9)),
    "shop_time": lambda shop: widgets.shop_time(dt.solve(shop, "greedy").schedule),
}


def controls(widget):
    for child in widget.children:
        if isinstance(child, ui.Box):
            yield from controls(child)
        elif hasattr(child, "max") or getattr(child, "options", ()):
            yield from () if isinstance(child, ui.Play) else (child,)


def find(widget, description):
    return next(each for each in controls(widget) if each.description == description)


def move(control):
    if hasattr(control, "options"):
        control.index = (control.index + 1) % len(control.options)
    else:
        control.value = control.min if control.value == control.max else control.max


@pytest.mark.parametrize("name", MAKERS)
def test_every_control_changes_the_picture(shop, name):
    widget = MAKERS[name](shop)
    for control in controls(widget):
        before = widget.image.value
        move(control)
        assert widget.message.value == ""
        assert widget.image.value != before, control.description
    assert widget._repr_mimebundle_()["image/png"].startswith(b"\x89PNG")


@pytest.mark.parametrize("name", MAKERS)
@pytest.mark.parametrize(
    "shop",
    [
        awkward_shop(),
        shop_of(chain({1: 0}), machines=1),
        shop_of(forks(9), *[chain({1: 1}, cell=2)] * 8, cells=2),
    ],
    ids=["awkward", "one of everything", "lopsided"],
)
def test_every_widget_takes_any_shop(shop, name):
    widget = MAKERS[name](shop)
    for control in controls(widget):
        move(control)
        assert widget.message.value == ""


def test_lesson_1s_solution_reaches_126_by_hand(shop):
    hand = widgets.by_hand(shop)
    choices = [(1, 4, "7672"), (2, 1, "24346"), (2, 2, "5735"), (1, 2, "4745")]
    for job, (cell, plan, machines) in enumerate(choices, 1):
        find(hand, "Job").value, find(hand, "Cell").value, find(hand, "Plan").value = (
            job,
            cell,
            plan,
        )
        for box, machine in zip(hand.machines, machines, strict=False):
            box.label = next(label for label, _ in box.options if f"M{machine} " in label)
    assert dt.decode(shop, hand.chromosome).makespan == 126
    find(hand, "Job").value = 2
    assert (find(hand, "Cell").value, hand.machines[1].label) == (2, "O2 on M4 (28)")


def test_a_bad_paste_is_shown_and_a_good_one_recovers(shop, best):
    player = widgets.decoding(shop)
    box = player.children[0].children[1]
    box.value = "<b>(1)"
    assert "needs 3 segments" in player.message.value and "<b>" not in player.message.value
    box.value = str(best)
    assert player.message.value == ""
    assert player.image.value == dt.plots.decoding(shop, best).png(1)


def test_back_and_forward_step_within_bounds_and_nothing_autoplays(shop, best):
    player, other = widgets.decoding(shop, best), widgets.decoding(shop, best)
    _, back, forward, _ = player.children[1].children
    for button in (back, forward, forward, forward, back):
        button.click()
    assert (player.slider.value, other.slider.value, player.play.playing) == (3, 1, False)


def test_the_mask_buttons_show_exactly_one_bit(shop):
    layer = next(controls(widgets.mutation(shop)))
    layer.value = 3
    assert layer.get_state()["_options_labels"] == ("Scheme 1: 0", "Scheme 2: 0", "Scheme 3: 1")


def test_an_upload_replaces_the_shop_and_a_bad_one_keeps_it(shop):
    widget = widgets.upload(shop)

    def send(content):
        file = {"name": "a.csv", "type": "", "size": 1, "last_modified": 0}
        widget.file.set_state({"value": [file | {"content": memoryview(content)}]})

    send(TABLE.encode("cp1252"))
    assert widget.shop == dt.parse(TABLE) and "Windows-1252" in widget.status.value
    send(TABLE.replace("6.5", "x").encode())
    assert widget.shop == dt.parse(TABLE) and "a.csv: line 7" in widget.message.value
