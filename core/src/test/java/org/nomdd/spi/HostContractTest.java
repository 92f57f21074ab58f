package org.nomdd.spi;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.testkit.Binding;
import org.nomdd.testkit.ExtendedBinding;
import org.nomdd.testkit.Extras;
import org.nomdd.testkit.Extras.Part;
import org.nomdd.testkit.Fact;
import org.nomdd.testkit.HostContract;
import org.opentest4j.TestAbortedException;

/** The contract itself: it skips what a binding leaves out, and catches a binding that gets a part wrong. */
class HostContractTest {
    private static final Options OPTIONS = Options.defaults();

    /** A contract test that knows nothing of the extras. */
    private abstract static class Plain extends HostContract {
        @Override
        protected Binding bind(Problem problem, Options options) {
            return ArrayBinding.of(problem, options, Extras.NONE);
        }
    }

    private interface HostFactory {
        ExtendedHost create(Problem problem, Extras extras);
    }

    private static HostContract on(HostFactory hosts, Part... parts) {
        return new Plain() {
            @Override
            protected ExtendedBinding bindWithExtras(Problem problem, Options options, Extras extras) {
                return ArrayBinding.on(hosts.create(problem, extras), problem, options);
            }

            @Override
            protected Set<Part> supportedParts() {
                return Set.of(parts);
            }
        };
    }

    @Test
    void aPlainBindingPassesAndItsExtrasAreSkipped() {
        HostContract contract = new Plain() {};
        contract.theEdgeCasesHaveTheirKnownSolutionCounts(OPTIONS);
        assertThatExceptionOfType(TestAbortedException.class)
                .isThrownBy(() -> contract.orderVariablesTellTheSequence(OPTIONS))
                .withMessageContaining("bindWithExtras");
    }

    @Test
    void anUndeclaredPartIsSkipped() {
        HostContract contract = on((problem, extras) -> new ExtendedHost(problem, extras, () -> true), Part.COST);
        assertThatExceptionOfType(TestAbortedException.class)
                .isThrownBy(() -> contract.everyReasonImpliesItsReduction(OPTIONS))
                .withMessageContaining("EXPLANATIONS");
    }

    @Test
    void aCostBoundThatIsOneTooHighIsCaught() {
        HostFactory hosts = (problem, extras) -> new ExtendedHost(problem, extras, () -> true) {
            @Override
            public void setMin(long value, Explanation why) {
                super.setMin(value + 1, why);
            }
        };
        assertThatExceptionOfType(AssertionError.class)
                .isThrownBy(() -> on(hosts, Part.COST).aCostLimitKeepsExactlyTheSchedulesThatAreCheapEnough(OPTIONS))
                .withMessageContaining("lower bound lost schedules");
    }

    @Test
    void anOrderVariableThatIsBoundBackwardsIsCaught() {
        HostFactory hosts = (problem, extras) -> new ExtendedHost(
                problem,
                new Extras(
                        extras.objective(),
                        extras.orders().stream()
                                .map(pair -> new Precedence(pair.after(), pair.before()))
                                .toList(),
                        false),
                () -> true);
        assertThatExceptionOfType(AssertionError.class)
                .isThrownBy(() -> on(hosts, Part.ORDERS).orderVariablesTellTheSequence(OPTIONS))
                .withMessageContaining("lost schedules");
    }

    @Test
    void aReasonWithoutTheReducedTasksOwnBoundsIsCaught() {
        HostFactory hosts = (problem, extras) -> new ExtendedHost(problem, extras, () -> true) {
            @Override
            public void setStartMin(int task, long value, Explanation why) throws Failure {
                super.setStartMin(task, value, why);
                List<Fact> nogood = nogoods.get(nogoods.size() - 1);
                nogood.subList(0, nogood.size() - 2).removeIf(premise -> premise.index() == task);
            }
        };
        assertThatExceptionOfType(AssertionError.class)
                .isThrownBy(() -> on(hosts, Part.EXPLANATIONS).everyReasonImpliesItsReduction(OPTIONS))
                .withMessageContaining("meets the nogood");
    }
}
