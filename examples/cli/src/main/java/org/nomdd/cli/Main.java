package org.nomdd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.replay.ReplayCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code nomdd} command. */
@Command(
        name = "nomdd",
        description = "Tighten, solve and draw scheduling problems in which tasks must not overlap.",
        subcommands = {
            TightenCommand.class,
            SolveCommand.class,
            CheckCommand.class,
            DrawCommand.class,
            GenerateCommand.class,
            StrengthenCommand.class,
            ReplayCommand.class,
            CommandLine.HelpCommand.class,
        },
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        exitCodeOnExecutionException = Exit.FAULT,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:an answer, also at the time limit",
            "1:some file is infeasible, or the check failed",
            "2:bad input, or a limit refused it",
            "3:an internal fault"
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  nomdd tighten examples/samples/figure1.csv",
            "  nomdd solve examples/samples/jobs.csv --output schedule.csv --gantt schedule.svg",
            "  nomdd check examples/samples/jobs.csv schedule.csv",
            "  nomdd solve --help"
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        StandardOutput stdout = new StandardOutput();
        PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(stdout, UTF_8), 1 << 16));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        int status = Exit.FAULT;
        try {
            status = run(out, err, args);
            // A reader such as head may stop early; a full disk must not pass for success.
            if (stdout.failure != null && !stdout.failure.contains("pipe")) {
                status = Math.max(status, Exit.REFUSED);
                new Console(out, err).say("standard output cannot be written: " + stdout.failure);
            }
        } finally {
            // The JVM would exit with 1, which means infeasible, if even the report of an error failed.
            System.exit(status);
        }
    }

    /** Runs a command and returns its exit status. */
    public static int run(Writer out, Writer err, String... args) {
        Console console = new Console(new PrintWriter(out), new PrintWriter(err, true));
        try {
            return console.attempt("the command", () -> execute(console, args));
        } finally {
            console.err().flush();
        }
    }

    private static int execute(Console console, String... args) {
        CommandLine commands = new CommandLine(new Main())
                .setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((misuse, given) -> explain(misuse, console));
        Values.registerWith(commands);
        return commands.execute(args);
    }

    private static int explain(ParameterException misuse, Console console) {
        CommandLine command = misuse.getCommandLine();
        if (command.getParent() == null && !(misuse instanceof UnmatchedArgumentException)) {
            command.usage(console.err());
            return Exit.REFUSED;
        }
        console.say(String.valueOf(misuse.getMessage()));
        UnmatchedArgumentException.printSuggestions(misuse, console.err());
        console.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return Exit.REFUSED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"nomdd " + (version == null ? "(not packaged)" : version)};
        }
    }

    /** Remembers why a write failed, which a {@link PrintWriter} forgets. */
    private static final class StandardOutput extends FileOutputStream {
        private @Nullable String failure;

        StandardOutput() {
            super(FileDescriptor.out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                super.write(bytes, offset, length);
            } catch (IOException cause) {
                failure = String.valueOf(cause.getMessage());
            }
        }
    }
}
