package org.nomdd.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import org.nomdd.NoMdd;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.network.Domains;
import org.nomdd.ortools.encode.ModelWriter;
import org.nomdd.ortools.encode.PostedShop;
import org.nomdd.ortools.read.Protos;
import org.nomdd.ortools.strengthen.Completion;
import org.nomdd.shop.Formulation;

/**
 * A {@link Shop} and its objective in a CP-SAT model. Add constraints of your own over its variables, minimise {@link
 * #cost()} or an objective that includes it, and solve. The model is complete by itself; give the shop to {@link
 * Oracle#withShop} for a bound and a schedule. The times of an absent task mean nothing.
 */
public final class CpSatShop {
    private final CpModel model;
    private final PostedShop posted;
    private final Shop shop;
    private final Options options;

    /** The settings of a shop, gathered before it is posted. */
    public static final class Builder {
        private final CpModel model;
        private final Formulation formulation;
        private Options options = Options.defaults();
        private OptionalLong horizon = OptionalLong.empty();
        private boolean isPlain;

        private Builder(CpModel model, Formulation formulation) {
            this.model = Objects.requireNonNull(model, "model");
            this.formulation = formulation;
        }

        /** The filter that rules out arcs and orders. If it is cancelled, more of them are posted. */
        public Builder options(Options options) {
            this.options = Objects.requireNonNull(options, "options");
            return this;
        }

        /**
         * Every task ends by this time. The default, {@link NoMdd#horizon}, keeps a best schedule of the shop alone, so
         * constraints of your own may need a later one.
         */
        public Builder horizon(long time) {
            if (time < -Task.TIME_LIMIT || time > Task.TIME_LIMIT) {
                throw new IllegalArgumentException("horizon is " + time + ", beyond the limit of +/-2^58");
            }
            horizon = OptionalLong.of(time);
            return this;
        }

        /** Uses no diagram: only the arcs and orders that the classic rules forbid are left out. */
        public Builder plain() {
            isPlain = true;
            return this;
        }

        /**
         * Adds the shop to the model, and sets no objective.
         *
         * @throws IllegalArgumentException if the numbers are too large for CP-SAT; the model is then as it was
         */
        public CpSatShop post() {
            CpModelProto.Builder proto = model.getBuilder();
            int variables = proto.getVariablesCount();
            int constraints = proto.getConstraintsCount();
            try {
                return checked();
            } catch (RuntimeException refused) {
                new ModelWriter(model).truncate(variables, constraints);
                throw refused instanceof ArithmeticException ? tooLarge("a sum overflows") : refused;
            }
        }

        private CpSatShop checked() {
            PostedShop posted = new PostedShop(
                    model,
                    formulation,
                    horizon.orElseGet(formulation::horizon),
                    isPlain ? options.withFilter(Filter.CLASSIC) : options);
            String fault = model.validate().lines().findFirst().orElse("");
            if (!fault.isEmpty()) {
                throw tooLarge(fault);
            }
            if (!new Domains(model.getBuilder().getVariablesCount(), Protos.ranges(model.getBuilder()))
                    .fits(posted.cost)) {
                throw tooLarge("the cost may overflow");
            }
            return new CpSatShop(model, posted, options);
        }

        private static IllegalArgumentException tooLarge(String detail) {
            return new IllegalArgumentException(
                    "the numbers are too large for CP-SAT, whose limit is 2^62 (" + detail + "); use coarser units");
        }
    }

    private CpSatShop(CpModel model, PostedShop posted, Options options) {
        this.model = model;
        this.posted = posted;
        this.options = options;
        shop = posted.formulation.shop;
    }

    /** Adds the shop to the model with the default settings, and sets no objective. */
    public static CpSatShop post(CpModel model, Shop shop, Objective objective) {
        return builder(model, shop, objective).post();
    }

    /** Starts to post a shop; an {@link IllegalArgumentException} unless the objective fits it. */
    public static Builder builder(CpModel model, Shop shop, Objective objective) {
        return new Builder(model, new Formulation(shop, objective));
    }

    /** When the task starts. */
    public IntVar start(int task) {
        return model.getIntVarFromProtoIndex(
                posted.tasks.get(task).interval().start().first());
    }

    /** The same by name. */
    public IntVar start(String task) {
        return start(shop.indexOf(task));
    }

    /** When the task ends. */
    public LinearExpr end(int task) {
        return Protos.expression(posted.tasks.get(task).interval().end());
    }

    /** The same by name. */
    public LinearExpr end(String task) {
        return end(shop.indexOf(task));
    }

    /** Whether the task runs. */
    public Literal presence(int task) {
        return presence(posted.tasks.get(task));
    }

    /** The same by name. */
    public Literal presence(String task) {
        return presence(shop.indexOf(task));
    }

    /** Whether the task runs on the machine with this name, which must exist. */
    public Literal runsOn(int task, String machine) {
        return model.getBoolVarFromProtoIndex(posted.runsOn(task, posted.formulation.machineNamed(machine)));
    }

    /** The same by name. */
    public Literal runsOn(String task, String machine) {
        return runsOn(shop.indexOf(task), machine);
    }

    /** Whether the task runs in the mode with this index. */
    public Literal mode(int task, int mode) {
        return presence(posted.modes.get(task).get(mode));
    }

    private Literal presence(PostedShop.Posted interval) {
        return model.getBoolVarFromProtoIndex(posted.anyOf(List.of(interval)));
    }

    /** The task's interval, in whichever mode it runs. */
    public IntervalVar interval(int task) {
        return posted.tasks.get(task).variable();
    }

    /** The interval that is present if the task runs in the mode with this index. */
    public IntervalVar interval(int task, int mode) {
        return posted.modes.get(task).get(mode).variable();
    }

    /** Equal to the objective in every solution. */
    public LinearExpr cost() {
        return Protos.expression(posted.cost);
    }

    /**
     * The shop's schedule in a solution.
     *
     * @param values the solution, such as {@code solver::value}
     */
    public Schedule schedule(ToLongFunction<LinearArgument> values) {
        return posted.schedule(Protos.valuation(values));
    }

    /**
     * Replaces the model's hint by a solution that CP-SAT completes from the schedule, and tells whether it found one
     * within five seconds and before the options' cancellation. If not, the hint stays as it was, since a partial one
     * can slow CP-SAT. Where the model rejects the schedule, the solution may differ from it. Call it last.
     *
     * @throws IllegalArgumentException unless the schedule solves the shop
     */
    public boolean hint(Schedule schedule) {
        List<String> violations = NoMdd.violations(shop, schedule);
        if (!violations.isEmpty()) {
            throw new IllegalArgumentException("the schedule does not solve the shop: " + violations.get(0));
        }
        Optional<long[]> solution = Completion.of(model, posted, schedule, options.cancellation());
        solution.ifPresent(new ModelWriter(model)::setHint);
        return solution.isPresent();
    }

    boolean isIn(CpModel other) {
        return model.equals(other);
    }

    PostedShop posted() {
        return posted;
    }
}
