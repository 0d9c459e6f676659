"""Everything that the paper's text says of its example holds for the case study."""

import inspect

import dipps_teach as dt


def test_transport_times_are_table_1(shop):
    table = [[shop.route(job, cell).transport for job in (1, 2, 3, 4)] for cell in (1, 2)]
    assert table == [[34, 27, 40, 36], [43, 29, 25, 43]]


def test_first_two_plans_of_job_1(shop):
    plans = [[op.id for op in shop.route(1, 1).plan(k)] for k in (1, 2)]
    assert plans == [[1, 2, 3, 7, 10], [1, 2, 3, 8, 10]]


def test_machines_of_the_first_operation(shop):
    assert shop.route(1, 1).by_id[1].machines == (1, 2, 4, 6, 7, 8)


def test_gene_counts_and_largest_choice(shop):
    assert [job.gene_count for job in shop.jobs] == [5, 6, 6, 5]
    assert shop.most_machines == 6
    assert len(shop.route(3, 1).plan(2)) == 5


def test_printed_chromosome_gives_table_2(shop, best):
    assert str(dt.decode(shop, best)).splitlines() == [
        "MC 1: finished at 78 + transport 36 = delivered at 114",
        "  Job 1  O1(M4) - O4(M6) - O6(M7) - O10(M2)",
        "  Job 4  O1(M4) - O4(M7) - O7(M4) - O8(M5)",
        "MC 2: finished at 97 + transport 29 = delivered at 126",
        "  Job 2  O1(M2) - O2(M4) - O4(M3) - O11(M4) - O12(M6)",
        "  Job 3  O1(M5) - O3(M7) - O9(M3) - O10(M5)",
        "Final makespan: 126",
    ]


def test_one_operation_of_the_printed_chromosome_uses_an_idle_area(shop, best):
    filled = [step.placed for step in dt.trace_decoding(shop, best) if step.ip is not None]
    assert filled == [(3, 2, 9, 3, 35, 45)]


def test_default_settings_are_those_of_section_4():
    defaults = {k: p.default for k, p in inspect.signature(dt.evolve).parameters.items()}
    names = ["population", "crossover_rate", "mutation_rate", "generations", "tolerance"]
    assert [defaults[name] for name in names] == [30, 0.85, 0.05, 800, 0.015]


def test_cga_runs_16_assignments_of_at_most_40_generations(shop):
    run = dt.cga(shop)
    assert len({each.cells for each in run.assignments}) == 16
    assert max(len(each.history) for each in run.assignments) == 40
