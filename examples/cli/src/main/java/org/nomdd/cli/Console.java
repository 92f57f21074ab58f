package org.nomdd.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.function.IntSupplier;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.write.Text;
import org.nomdd.model.TooWideException;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Where a command writes.
 *
 * @param out for results
 * @param err for progress and errors
 */
public record Console(PrintWriter out, PrintWriter err) {
    /** The streams of a running command. */
    public static Console of(CommandSpec command) {
        return new Console(command.commandLine().getOut(), command.commandLine().getErr());
    }

    /** Prints one line on standard error, after the results so far. */
    public void say(String message) {
        out.flush();
        err.println("nomdd: " + Text.visible(message));
        err.flush();
    }

    /** Prints what the user should know, although the work goes on. */
    public void warn(String message) {
        say("warning: " + message);
    }

    /** Does the work on one file and returns its exit status. Whatever goes wrong becomes a message. */
    public int attempt(String file, IntSupplier work) {
        try {
            return work.getAsInt();
        } catch (InputException | UncheckedIOException complete) {
            say(String.valueOf(complete.getMessage()));
        } catch (TooWideException tooWide) {
            say(file + ": " + tooWide.getMessage() + " (see --filter and --size-limit)");
        } catch (IllegalArgumentException refusal) {
            say(file + ": " + refusal.getMessage());
        } catch (OutOfMemoryError full) {
            say(file + ": needs more than the heap's limit of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; raise it with, for example, JAVA_OPTS=-Xmx8g");
        } catch (RuntimeException | Error fault) {
            say(file + ": internal fault, please report it with this file: " + fault);
            if (Boolean.getBoolean("nomdd.trace")) {
                fault.printStackTrace(err);
            }
            return Exit.FAULT;
        } finally {
            out.flush();
        }
        return Exit.REFUSED;
    }
}
