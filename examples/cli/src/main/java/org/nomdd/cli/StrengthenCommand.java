package org.nomdd.cli;

import com.google.ortools.sat.CpModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.nomdd.cli.cpsat.ModelFile;
import org.nomdd.cli.write.StrengthenReport;
import org.nomdd.ortools.Oracle;
import org.nomdd.ortools.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "strengthen",
        description = "Add cuts, a bound and a hint to a CP-SAT model that any language exported.",
        footer = {
            "  nomdd strengthen model.pb --output stronger.pb",
            "  nomdd strengthen model.pb --output stronger.pbtxt --time-limit 20"
        })
@SuppressWarnings("NullAway.Init")
final class StrengthenCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MODEL.pb", description = "A CpModelProto, as text or binary, or either in gzip.")
    private Path file;

    @Option(
            names = "--output",
            required = true,
            paramLabel = "STRONGER.pb",
            description = "The same model with the same variables, and stronger. Text if the name ends in txt or"
                    + " .textproto, and compressed if .gz follows.")
    private Path output;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For the work on the model. Default: 5.")
    private Double seconds = 5.0;

    @Option(names = "--json", description = "Print a JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        if (!(seconds >= 0)) {
            throw new ParameterException(spec.commandLine(), "--time-limit must be 0 or more seconds");
        }
        new Outputs(spec, List.of(file.toString())).check("--output", output);
        Console console = Console.of(spec);
        return console.attempt(file.toString(), () -> strengthen(console));
    }

    /** No signature here names a class of CP-SAT, or picocli's reflection would load it for every command. */
    private int strengthen(Console console) {
        CpModel model = ModelFile.read(file);
        try (Interrupt interrupt = new Interrupt()) {
            long began = System.nanoTime();
            Report report = Oracle.of(model)
                    .withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)))
                    .withCancellation(interrupt::isRequested)
                    .apply();
            long nanos = System.nanoTime() - began;
            ModelFile.write(model, output);
            new StrengthenReport(file.toString(), output.toString(), report, nanos).print(console.out(), json);
            if (interrupt.isRequested()) {
                console.say(file + ": interrupted; " + output + " has what was found");
                return Exit.INTERRUPTED;
            }
            return report.isInfeasible() ? Exit.NEGATIVE : Exit.ANSWER;
        }
    }
}
