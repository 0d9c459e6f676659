"""Reading what a drawing says."""


def marks(drawing):
    return [mark for layer in (*drawing.panels, drawing) for mark in layer.marks]


def words(drawing, left=0, right=10**9):
    """Its own texts and labels that start between `left` and `right`, in the order drawn."""
    return [m.text for m in drawing.marks if m.text and left <= m.points[0][0] < right]


def bars(panel):
    """Each bar of a Gantt chart, as (operation, row, start, end, colour)."""
    return {
        (mark.about.split()[0], int(top), start, end, mark.fill)
        for mark in panel.marks
        if mark.fill.startswith("job")
        for (start, top), (end, _) in [mark.points]
    }


def bars_of(schedule, row=lambda bar: 9 * (bar.cell - 1) + bar.machine):
    """What `bars` should give for a schedule of the case study."""
    return {
        (f"J{b.job}C{b.cell}O{b.operation}", row(b), b.start, b.end, f"job{b.job}")
        for b in schedule.operations
    }


def outlined(panel):
    return {m.about.split()[0] for m in panel.marks if m.about and m.edge == "ink"}
