package org.nomdd.solve;

import java.util.List;
import java.util.function.Consumer;
import org.nomdd.check.Checker;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;
import org.nomdd.work.WorkerPool;

/** The way into the solver: it improves an incumbent until that is proved or the budget is spent. */
public final class Driver {
    /** The width at which tight windows are solved in one pass. */
    public static final int FIRST_WIDTH = 256;

    private Driver() {}

    /** Solves a plain problem. */
    public static void run(Problem problem, Objective objective, Incumbent incumbent, Budget budget, int firstWidth) {
        within(incumbent, budget, context -> solve(problem, objective, context, firstWidth));
    }

    /** Solves a working form, which it narrows. */
    public static void run(WorkingForm form, Incumbent incumbent, Budget budget) {
        within(incumbent, budget, context -> solve(form, context, FIRST_WIDTH));
    }

    private static void within(Incumbent incumbent, Budget budget, Consumer<Context> search) {
        try (WorkerPool pool = new WorkerPool(budget.threads())) {
            search.accept(new Context(incumbent, budget, pool));
        } catch (Meter.Stopped | Budget.Full spent) {
            // What the incumbent holds is the answer.
        } catch (OutOfMemoryError full) {
            // The heap was smaller than the budget, or others filled it. The search's own memory is free again here.
            if (incumbent.schedule().isEmpty()) {
                throw full;
            }
        }
    }

    private static void solve(Problem problem, Objective objective, Context context, int firstWidth) {
        WorkingForm form = WorkingForm.of(problem, objective, context.budget());
        Reformulation other = Reformulation.of(problem, form, context.budget()).orElse(null);
        if (other == null) {
            solve(form, context, firstWidth);
            return;
        }
        Incumbent outer = context.incumbent();
        Incumbent inner =
                new Incumbent(schedule -> Checker.of(other.problem()).cost(other.objective(), schedule), news -> {
                    if (news.cutoff() < outer.cutoff()) {
                        outer.offer(other.restore(
                                news.schedule().orElseThrow(),
                                problem,
                                form.windows().machine()));
                    }
                    outer.raise(news.floor());
                });
        solve(other.problem(), other.objective(), context.with(inner), firstWidth);
    }

    private static void solve(WorkingForm form, Context context, int firstWidth) {
        // The empty schedule needs no setups at all, so the diagrams leave it out.
        if (form.windows().presentCount() == 0) {
            context.incumbent().offer(List.of());
        }
        if (form.costs().hasLateness()) {
            new LatenessSearch(form, context).run();
        } else {
            Search.between(new Presolve(form, context.budget()), context, firstWidth, Integer.MAX_VALUE);
        }
    }
}
