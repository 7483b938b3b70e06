"""When to pivot on a basis itself, and when on a contracted copy, which may do the same in turn."""

from __future__ import annotations

from mcmf_cli.native.types import Flag, Index, Long, cython, inlined, released
from mcmf_cli.solvers.graph.pulse import Pulse
from mcmf_cli.solvers.simplex.contraction import Contraction
from mcmf_cli.solvers.simplex.pivoting import Simplex
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree

SLOW_PIVOT = 500  # steps in the tree
LEAST_VERTICES = 2000
VERTICES_PER_ARC = 32  # of a batch
ROUNDS_IN_A_ROW = 16  # at most
ROUND_STEPS = 12  # for each vertex, to contract and expand
ROUND_BUDGET = 50  # times that, for the pivots of a round; so it cannot run far past a turn
BACK_OFF = 24  # times the work of a round that did not pay, before the next


@cython.final
@cython.cclass
class Level:
    simplex: Simplex
    pulse: Pulse
    contraction: Contraction
    deeper: Level  # made when first needed, with the contraction
    has_deeper: Flag
    pivots: Long  # here and deeper
    work: Long  # likewise
    rounds: Long  # on a contracted copy
    next_round: Long  # in work

    def __init__(self, simplex: Simplex, pulse: Pulse) -> None:
        self.simplex = simplex
        self.pulse = pulse
        self.has_deeper = False
        self.pivots = self.work = self.rounds = self.next_round = 0

    @cython.cfunc
    def switch_to(self, tree: SpanningTree) -> None:
        """The arcs must then be loaded again."""
        self.simplex.tree, self.has_deeper, self.next_round = tree, False, 0

    @released
    def optimize(self, budget: Long) -> Flag:
        """Gives False if the work passes the budget. The basis is sound either way."""
        end = self.work + budget
        self.next_round = max(self.next_round, self.work + self.round_work())
        while (entering := self.simplex.search_blocks()) >= 0:
            self.simplex.pivot(entering, 0)
            self.pivots += 1
            self.spend(self.simplex.work)
            self.simplex.work = 0
            if self.work > end:
                return False
            self.contract_if_slow(end)
        return True

    @released
    def spend(self, work: Long) -> None:
        self.work += work
        self.pulse.spend(work)

    @inlined
    def round_work(self) -> Long:
        return ROUND_STEPS * cython.cast(Long, self.simplex.tree.root)

    @released
    def contract_if_slow(self, end: Long) -> None:
        """A round pays if its pivots cost less than they would here. None starts past `end`."""
        usual = self.simplex.usual_effort()
        if self.work < self.next_round or usual < SLOW_PIVOT:
            return
        if self.simplex.tree.root < LEAST_VERTICES:
            return
        pause = self.round_work()  # in which the pivots show how slow they are now
        for _ in range(ROUNDS_IN_A_ROW):
            pivots, work = self.pivots, self.work
            self.run_round()
            if self.work - work > (self.pivots - pivots) * usual:
                pause = BACK_OFF * (self.work - work)
                break
            if self.work > end:
                break
        self.contraction.rethread()
        self.next_round = self.work + pause

    @released
    def run_round(self) -> None:
        if not self.has_deeper:
            with cython.gil:
                self.contraction = Contraction(
                    self.simplex, batch_size(self.simplex.tree.most_vertices)
                )
                self.deeper, self.has_deeper = Level(self.contraction.inner, self.pulse), True
        self.contraction.contract(batch_size(self.simplex.tree.root))
        self.deeper.pivots = self.deeper.work = self.deeper.next_round = 0
        self.deeper.optimize(ROUND_BUDGET * self.round_work())
        self.contraction.expand()
        self.rounds += 1
        self.pivots += self.deeper.pivots
        self.work += self.deeper.work
        self.spend(self.round_work() + self.simplex.work)
        self.simplex.work = 0


@inlined
def batch_size(n: Index) -> Index:
    return n // VERTICES_PER_ARC + 1
