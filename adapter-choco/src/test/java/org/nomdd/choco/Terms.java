package org.nomdd.choco;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.expression.discrete.arithmetic.ArExpression;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.SetVar;
import org.chocosolver.solver.variables.view.IView;

/**
 * Draws every kind of Choco view and expression over a few unknowns, each with the function that it stands for.
 *
 * <p>Views go on top of anything. An expression that posts one of Choco's constraints gets no test of an integer as an
 * operand, since those constraints have faults of their own with such views.
 */
final class Terms {
    /** A variable, and its value for given values of the unknowns. */
    record Term(IntVar variable, ToIntFunction<int[]> function) {
        int at(int[] values) {
            return function.applyAsInt(values);
        }

        BoolVar bool() {
            return (BoolVar) variable;
        }

        @Override
        public String toString() {
            return variable.getName();
        }
    }

    private static final int INTEGERS = 3;

    /** The integers, bounded or enumerated, and then one Boolean. */
    final IntVar[] unknowns = new IntVar[INTEGERS + 1];

    final List<int[]> domains = new ArrayList<>();
    private final Model model;
    private final SplittableRandom random;

    Terms(Model model, SplittableRandom random) {
        this.model = model;
        this.random = random;
        for (int index = 0; index < INTEGERS; index++) {
            int min = random.nextInt(-2, 2);
            int max = min + random.nextInt(1, 6);
            String name = "x" + index;
            unknowns[index] = switch (random.nextInt(4)) {
                case 0 -> model.intVar(name, min, max, false);
                case 1 -> model.intVar(name, new int[] {min, max, max + 2});
                default -> model.intVar(name, min, max, true);
            };
        }
        unknowns[INTEGERS] = model.boolVar("b");
        Arrays.stream(unknowns).forEach(unknown -> domains.add(unknown.stream().toArray()));
    }

    /** Every assignment of the unknowns. */
    List<int[]> assignments() {
        List<int[]> all = List.of(new int[0]);
        for (int[] domain : domains) {
            all = all.stream()
                    .flatMap(head -> Arrays.stream(domain)
                            .mapToObj(value -> IntStream.concat(Arrays.stream(head), IntStream.of(value))
                                    .toArray()))
                    .toList();
        }
        return all;
    }

    Term constant(int value) {
        return new Term(model.intVar(value), values -> value);
    }

    private Term unknown(int index) {
        return new Term(unknowns[index], values -> values[index]);
    }

    /** Any integer. */
    Term integer() {
        return switch (random.nextInt(8)) {
            case 0, 1 -> affine(bool());
            case 2 -> random.nextBoolean() ? bool() : constant(random.nextInt(4));
            case 3 -> affine(operand());
            default -> operand();
        };
    }

    /** An integer that Choco's own constraints can take. */
    Term operand() {
        return random.nextInt(4) == 0 ? expression() : simple();
    }

    private Term simple() {
        Term unknown = unknown(random.nextInt(INTEGERS));
        return random.nextBoolean() ? unknown : affine(unknown);
    }

    private Term affine(Term term) {
        return affine(new int[] {1, 1, -1, 2, -2, 3}[random.nextInt(6)], term, random.nextInt(-1, 4));
    }

    Term affine(int scale, Term term, int offset) {
        IntVar variable = term.variable() instanceof IView<?> || random.nextInt(4) > 0
                ? model.intView(scale, term.variable(), offset)
                : term.variable().mul(scale).add(offset).intVar();
        return new Term(variable, values -> scale * term.at(values) + offset);
    }

    private Term expression() {
        Term x = simple();
        Term y = simple();
        return switch (random.nextInt(5)) {
            case 0 -> sum(x, y);
            case 1 -> difference(x, y);
            case 2 -> of(x.variable().min(y.variable()), x, y, Math::min);
            case 3 -> of(x.variable().max(y.variable()), x, y, Math::max);
            default -> absolute(unknown(random.nextInt(INTEGERS)));
        };
    }

    /** Choco's own constraint accepts wrong values of a scaled view, so this gets a plain variable. */
    private static Term absolute(Term x) {
        return new Term(x.variable().abs().intVar(), values -> Math.abs(x.at(values)));
    }

    Term sum(Term x, Term y) {
        return of(x.variable().add(y.variable()), x, y, Integer::sum);
    }

    Term difference(Term x, Term y) {
        return of(x.variable().sub(y.variable()), x, y, (a, b) -> a - b);
    }

    private static Term of(ArExpression expression, Term x, Term y, IntBinaryOperator operator) {
        return new Term(expression.intVar(), values -> operator.applyAsInt(x.at(values), y.at(values)));
    }

    /** Any Boolean. */
    Term bool() {
        Term term = switch (random.nextInt(12)) {
            case 0, 1 -> unknown(INTEGERS);
            case 2 -> reified();
            case 3 -> model.getSolver().isLCG() ? reified() : membership();
            case 4 -> test(affine(bool()));
            default -> test(operand());
        };
        return random.nextInt(4) > 0 ? term : new Term(term.bool().not(), values -> 1 - term.at(values));
    }

    private Term reified() {
        int index = random.nextInt(INTEGERS);
        Term x = unknown(index);
        Term y = unknown((index + 1) % INTEGERS);
        BoolVar holds = random.nextBoolean()
                ? model.arithm(x.variable(), "<=", y.variable()).reify()
                : x.variable().le(y.variable()).boolVar();
        return new Term(holds, values -> x.at(values) <= y.at(values) ? 1 : 0);
    }

    private Term test(Term term) {
        IntVar x = term.variable();
        int pivot = random.nextInt(x.getLB(), x.getUB() + 1);
        boolean direct = random.nextBoolean();
        return switch (random.nextInt(6)) {
            case 0, 1 -> of(direct ? model.isEq(x, pivot) : x.eq(pivot).boolVar(), term, value -> value == pivot);
            case 2, 3 -> of(direct ? model.isNeq(x, pivot) : x.ne(pivot).boolVar(), term, value -> value != pivot);
            case 4 -> of(direct ? model.isLeq(x, pivot) : x.le(pivot).boolVar(), term, value -> value <= pivot);
            default -> of(direct ? model.isGeq(x, pivot) : x.ge(pivot).boolVar(), term, value -> value >= pivot);
        };
    }

    /** Whether a set holds 0. The set is a view of an integer, or a variable that is tied to the Boolean. */
    private Term membership() {
        if (random.nextBoolean()) {
            SetVar set = model.setVar(new int[0], new int[] {0});
            model.setBoolsChanneling(new BoolVar[] {unknown(INTEGERS).bool()}, set)
                    .post();
            return of(model.setBoolView(set, 0), unknown(INTEGERS), value -> value == 1);
        }
        Term x = unknown(random.nextInt(INTEGERS));
        int pivot = random.nextInt(x.variable().getLB(), x.variable().getUB() + 1);
        SetVar set = model.intsSetView(new IntVar[] {x.variable()}, pivot, 0);
        return of(model.setBoolView(set, 0), x, value -> value == pivot);
    }

    private static Term of(BoolVar variable, Term term, IntPredicate test) {
        return new Term(variable, values -> test.test(term.at(values)) ? 1 : 0);
    }

    @Override
    public String toString() {
        return IntStream.range(0, unknowns.length)
                .mapToObj(index -> unknowns[index].getName()
                        + (unknowns[index].hasEnumeratedDomain() ? " in " : " bounded in ")
                        + Arrays.toString(domains.get(index)))
                .toList()
                .toString();
    }
}
