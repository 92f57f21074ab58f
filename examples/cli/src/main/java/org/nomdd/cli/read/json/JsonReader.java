package org.nomdd.cli.read.json;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.draft.Routes.Choice;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;

/** Tasks with their machines, setups, breaks and precedences. The keys may come in any order. */
public final class JsonReader {
    private static final List<Field> FIELDS = Stream.concat(
                    Draft.FIELDS.stream(), Stream.of(Field.JOB, Field.STEP, Field.PINNED))
            .toList();
    private static final List<String> TASK_KEYS = Stream.concat(
                    FIELDS.stream().map(Field::toString), Stream.of("machines", "uses"))
            .toList();
    private static final List<String> LAG_KEYS = List.of("before", "after", "min_lag", "max_lag");
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("tasks", "precedences", "breaks", "resources"), JsonSetups.KEYS.stream())
            .toList();

    private final JsonInput json;
    private final Draft draft;
    private final JsonSetups setups;
    private final JsonBreaks breaks;
    private boolean hasTasks;

    private JsonReader(Source source, Times times) {
        json = new JsonInput(source);
        draft = new Draft(times, "t");
        setups = new JsonSetups(json, times);
        breaks = new JsonBreaks(json, times);
    }

    public static Instance read(Source source, Times times) {
        return new JsonReader(source, times).instance();
    }

    private Instance instance() {
        Token start = json.here();
        if (json.isList()) {
            readTasks();
        } else {
            json.forEachKey("the problem", KEYS, (index, key) -> {
                switch (KEYS.get(index)) {
                    case "tasks" -> readTasks();
                    case "precedences" -> json.forEachItem("precedences", this::readPrecedence);
                    case "breaks" -> breaks.read();
                    case "resources" -> readAmounts("resources", draft.resources()::add);
                    default -> setups.read(key.withText(KEYS.get(index)));
                }
            });
        }
        json.expectEnd();
        if (!hasTasks) {
            throw start.error("the key \"tasks\" is missing");
        }
        return draft.instance(setups.whole(), setups.pause(), breaks.whole());
    }

    private void readTasks() {
        hasTasks = true;
        json.forEachItem("tasks", () -> {
            Token start = json.here();
            Map<Field, Token> fields = new EnumMap<>(Field.class);
            List<Choice> choices = new ArrayList<>();
            Map<Token, Token> uses = new LinkedHashMap<>();
            json.forEachKey("a task", TASK_KEYS, (index, key) -> {
                if (index < FIELDS.size()) {
                    fields.put(FIELDS.get(index), json.scalar(key.text()));
                } else if (index == FIELDS.size()) {
                    readChoices(choices);
                } else {
                    readAmounts("uses", uses::put);
                }
                if (fields.containsKey(Field.MACHINE) && !choices.isEmpty()) {
                    throw key.error("a task has either machine or machines, not both");
                }
            });
            if (fields.containsKey(Field.MACHINE)) {
                choices.add(new Choice(fields.get(Field.MACHINE), null));
            }
            String name = draft.add(start, fields, choices);
            uses.forEach((resource, amount) -> draft.resources().use(name, resource, amount));
            setups.addTask(start.withText(name), fields.get(Field.FAMILY), choices);
        });
    }

    /** An object of names with their amounts, or a list of names that have 1 each. */
    private void readAmounts(String key, BiConsumer<Token, Token> amount) {
        if (json.isObject()) {
            json.forEachName(name -> amount.accept(name, json.scalar(key + ": " + name.text())));
        } else if (json.isList()) {
            json.list(key, () -> json.scalar("a name in " + key))
                    .forEach(name -> amount.accept(name, name.withText("1")));
        } else {
            throw json.here().error(key + " must give names with amounts, as in {\"crew\": 2}");
        }
    }

    private void readChoices(List<Choice> choices) {
        Token start = json.here();
        if (json.isObject()) {
            json.forEachName(name -> choices.add(new Choice(name, json.scalar("the duration on " + name.text()))));
        } else if (json.isList()) {
            json.forEachItem("machines", () -> choices.add(new Choice(json.scalar("a name in machines"), null)));
            if (choices.isEmpty()) {
                choices.add(Choice.NO_MACHINE);
            }
        }
        if (choices.isEmpty()) {
            throw start.error("machines must be a list, as in [\"lathe\", \"mill\"]"
                    + " or, with durations, {\"lathe\": 5, \"mill\": 7}");
        }
    }

    private void readPrecedence() {
        Token start = json.here();
        if (json.isObject()) {
            Map<String, Token> given = new HashMap<>();
            json.forEachKey(
                    "a precedence", LAG_KEYS, (index, key) -> given.put(LAG_KEYS.get(index), json.scalar(key.text())));
            Token before = given.get("before");
            Token after = given.get("after");
            if (before == null || after == null) {
                throw start.error("a precedence needs the key \"" + (before == null ? "before" : "after") + '"');
            }
            draft.precedences().add(before, after, given.get("min_lag"), given.get("max_lag"));
            return;
        }
        List<Token> pair = json.list("a precedence", () -> json.scalar("a name in a precedence"));
        if (pair.size() != 2) {
            throw start.error("a precedence must be two names, [before, after], but this has " + pair.size());
        }
        draft.precedences().add(pair.get(0), pair.get(1));
    }
}
