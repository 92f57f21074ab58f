package org.nomdd.cli.read;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.table.Rows;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;

/** Restates what only a table can say about a task, such as its quantity or "Firm", in the fields that JSON has. */
final class Operations {
    private static final Pattern OVER = Pattern.compile("done|completed?|finished|closed|cancell?ed");
    private static final Pattern TRUTH = Pattern.compile("(?i)true|false|yes|no|y|n|x");

    private final Rows rows;
    private final Times times;
    private final boolean runInFileOrder;
    private final Map<String, Integer> rowsOfJob = new HashMap<>();
    private int count;

    Operations(Rows rows, Times times) {
        this.rows = rows;
        this.times = times;
        runInFileOrder = rows.texts(Field.STEP).isEmpty()
                && rows.texts(Field.PREDECESSORS).isEmpty();
    }

    static boolean isOver(Map<Field, Token> fields) {
        Token status = fields.get(Field.STATUS);
        return status != null && OVER.matcher(Spelling.plain(status.text())).matches();
    }

    /**
     * Gives the row its step, and returns its name. Rows that are over count too, so that names stay as work gets done.
     */
    Token identify(Token row, Map<Field, Token> fields, Draft draft) {
        count++;
        Token job = fields.get(Field.JOB);
        if (job != null && !fields.containsKey(Field.STEP)) {
            if (runInFileOrder) {
                if (rowsOfJob.isEmpty()) {
                    job.warn("there are no steps or predecessors, so the rows of each job run in the file's order");
                }
                fields.put(
                        Field.STEP,
                        job.withText(
                                rowsOfJob.merge(job.text(), 1, Integer::sum).toString()));
            } else if (rows.has(Field.STEP)) {
                job.warn("this row has no step, so it may run at any point of its job");
            }
        }
        return fields.computeIfAbsent(
                Field.NAME,
                name -> row.withText(job == null ? "t" + count : draft.nameInJob(job, fields.get(Field.STEP))));
    }

    /** Works out the duration and the pin. */
    void complete(Token row, Map<Field, Token> fields) {
        if (rows.has(Field.TIME_PER_PIECE)) {
            Token quantity = needed(Field.QUANTITY, row, fields);
            fields.put(Field.DURATION, times.product(quantity, needed(Field.TIME_PER_PIECE, row, fields)));
        }
        Token setup = fields.get(Field.SETUP_TIME);
        if (setup != null) {
            Stream.of(Field.DURATION, Field.MAX_DURATION)
                    .forEach(field -> fields.computeIfPresent(field, (same, length) -> times.sum(length, setup)));
        }
        Token pin = fields.get(Field.PINNED);
        boolean isFlag = pin != null
                && (TRUTH.matcher(pin.text()).matches()
                        || (rows.has(Field.START) && pin.text().matches("[01]")));
        Token firm = isFlag ? fields.remove(Field.PINNED) : fields.get(Field.FIRM);
        if (firm != null && Spelling.truth(firm, "firm")) {
            fields.put(
                    Field.PINNED,
                    Optional.ofNullable(fields.get(Field.START))
                            .orElseThrow(() -> firm.error("the task is pinned, but has no start")));
        }
        fields.keySet().removeAll(Set.of(Field.TIME_PER_PIECE, Field.SETUP_TIME, Field.START));
    }

    private Token needed(Field field, Token row, Map<Field, Token> fields) {
        return Optional.ofNullable(fields.get(field))
                .orElseThrow(() -> rows.cell(row, field).error(field + " is missing"));
    }
}
