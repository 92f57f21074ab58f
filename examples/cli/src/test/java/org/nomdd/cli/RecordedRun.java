package org.nomdd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A command line from a release's transcript, with what that release answered.
 *
 * @param folder the release's files
 * @param words the arguments, and perhaps {@code < FILE}
 * @param mayDiffer the JSON fields whose values this command leaves open, as a relaxed filter does its windows
 * @param out the lines of standard output
 * @param status the exit status
 */
record RecordedRun(Path folder, List<String> words, List<String> mayDiffer, List<String> out, int status) {
    /** Reads entries of the form {@code $ nomdd WORDS [# may differ: FIELDS]}, the output, {@code exit STATUS}. */
    static List<RecordedRun> in(Path folder) throws IOException {
        List<RecordedRun> runs = new ArrayList<>();
        for (String entry : Files.readString(folder.resolve("transcript.txt")).split("(?m)^(?=\\$ nomdd)")) {
            List<String> lines = entry.lines().toList();
            String[] command = lines.get(0).split(" # may differ: ");
            List<String> words = List.of(command[0].split(" "));
            runs.add(new RecordedRun(
                    folder,
                    words.subList(2, words.size()),
                    command.length > 1 ? List.of(command[1].split(" ")) : List.of(),
                    lines.subList(1, lines.size() - 1),
                    Integer.parseInt(lines.get(lines.size() - 1).substring("exit ".length()))));
        }
        return runs;
    }

    String command() {
        return words.isEmpty() ? "" : words.get(0);
    }

    /** The word that follows this one. */
    Optional<String> after(String word) {
        return words.contains(word) ? Optional.of(words.get(words.indexOf(word) + 1)) : Optional.empty();
    }

    @Override
    public String toString() {
        return folder.getFileName() + ": nomdd " + String.join(" ", words);
    }
}
