package org.nomdd.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.nomdd.Diagram;
import org.nomdd.NoMdd;
import org.nomdd.cli.draw.DiagramDot;
import org.nomdd.cli.draw.DiagramLabels;
import org.nomdd.cli.draw.DiagramSvg;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.cli.write.Text;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "draw",
        description = "Draw one machine's decision diagram with its states.",
        footer = {
            "  nomdd draw examples/samples/figure1.csv --paper-keying --output figure2b.svg",
            "  nomdd draw examples/samples/jit.txt --filter relaxed --width 2 --output merged.dot"
        })
@SuppressWarnings("NullAway.Init")
final class DrawCommand implements Callable<Integer> {
    private static final int MOST_EDGES = 50_000;
    private static final int MOST_TASKS = 2_000;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The problem.")
    private String file;

    @Option(names = "--output", paramLabel = "PICTURE.svg|.dot", required = true, description = "Where to draw.")
    private Path output;

    @Mixin
    private Input input;

    @Mixin
    private Filtering filtering;

    @Option(
            names = "--paper-keying",
            description = "Draw the exact diagram with a node for each set and time, as in the paper.")
    private boolean paperKeying;

    @Override
    public Integer call() {
        new Outputs(spec, List.of(file)).check("--output", output, ".svg", ".dot", ".gv");
        return input.forEach(List.of(file), Console.of(spec), (name, instance) -> draw(instance));
    }

    private int draw(Instance instance) {
        if (!instance.isOneMachine()) {
            throw new IllegalArgumentException(
                    "draw takes one machine without lags, pins or jobs; solve --gantt draws a shop");
        }
        if (instance.tasks().size() > MOST_TASKS) {
            throw new IllegalArgumentException("draw has a limit of " + MOST_TASKS + " tasks");
        }
        Console console = Console.of(spec);
        Diagram diagram = diagram(instance.problem(), filtering.options());
        if (diagram.nodes().isEmpty()) {
            console.say(file + ": infeasible, so the diagram is empty and " + output
                    + " is not written; tighten names the tasks to blame");
            return Exit.NEGATIVE;
        }
        DiagramLabels labels = new DiagramLabels(file, instance, diagram);
        boolean dot = List.of(".dot", ".gv").contains(Outputs.extension(output));
        AtomicFile.write(output, dot ? new DiagramDot(diagram, labels) : new DiagramSvg(diagram, labels));
        console.out().println(Text.visible(output + ": " + labels.summary()));
        return Exit.ANSWER;
    }

    private Diagram diagram(Problem problem, Options options) {
        if (options.filter() == Filter.CLASSIC) {
            throw new IllegalArgumentException("the classic rules have no diagram; use --filter exact or relaxed");
        }
        Diagram.Keying keying = paperKeying ? Diagram.Keying.SET_AND_TIME : Diagram.Keying.SET;
        Diagram diagram = NoMdd.diagram(problem, options, keying);
        if (options.filter() == Filter.AUTO && !paperKeying) {
            // What suits filtering may be far too much to look at.
            int width = options.width();
            while (width > 0
                    && (diagram.width() > options.width() || diagram.edges().size() > MOST_EDGES)) {
                diagram = NoMdd.diagram(
                        problem, options.withFilter(Filter.RELAXED).withWidth(width), keying);
                width /= 2;
            }
        }
        if (diagram.edges().size() <= MOST_EDGES) {
            return diagram;
        }
        throw new IllegalArgumentException(
                "the diagram has " + diagram.edges().size() + " edges, above a picture's limit of " + MOST_EDGES
                        + (paperKeying ? "; leave out --paper-keying" : "; use --filter relaxed with a small --width"));
    }
}
