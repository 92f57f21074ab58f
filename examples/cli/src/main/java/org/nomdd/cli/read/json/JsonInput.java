package org.nomdd.cli.read.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;

/** A cursor over JSON, which knows where it is. Each method starts on a value and ends on that value's last token. */
final class JsonInput {
    private static final Set<String> REMARKS = Set.of("comment", "description", "note", "notes", "remarks", "schema");
    private static final Map<String, String> OTHER_KEYS =
            Map.of("jobs", "tasks", "operations", "tasks", "id", "name", "jobid", "name", "taskid", "name");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .build())
            .build();

    private interface Step<T> {
        T run() throws IOException;
    }

    private final Source source;
    private final JsonParser parser;

    JsonInput(Source source) {
        this.source = source;
        try {
            parser = FACTORY.createParser(source.text().toCharArray());
        } catch (IOException failure) {
            throw source.error("cannot be read: " + failure.getMessage());
        }
        advance();
    }

    Token here() {
        return source.at((int) parser.currentTokenLocation().getCharOffset());
    }

    boolean isList() {
        return parser.hasToken(JsonToken.START_ARRAY);
    }

    boolean isObject() {
        return parser.hasToken(JsonToken.START_OBJECT);
    }

    /** A string, a number or a truth value, as it is written. */
    Token scalar(String field) {
        if (!parser.hasCurrentToken()
                || !parser.currentToken().isScalarValue()
                || parser.hasToken(JsonToken.VALUE_NULL)) {
            throw here().error(field + " must be a single value");
        }
        return here().withText(guarded(parser::getText));
    }

    void forEachItem(String field, Runnable item) {
        if (!isList()) {
            throw here().error(field + " must be a list, in [ ]");
        }
        while (advance() != JsonToken.END_ARRAY) {
            item.run();
        }
    }

    <T> List<T> list(String field, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        forEachItem(field, () -> items.add(item.get()));
        return items;
    }

    /** Passes on each key whose value is not null, by its position in {@code keys}. Any other key is an error. */
    void forEachKey(String field, List<String> keys, BiConsumer<Integer, Token> member) {
        if (!isObject()) {
            throw here().error(field + " must be an object, in { }");
        }
        Set<Integer> seen = new HashSet<>();
        while (advance() != JsonToken.END_OBJECT) {
            Token key = here().withText(guarded(parser::currentName));
            int index = keys.contains(key.text()) ? keys.indexOf(key.text()) : respelled(key, keys);
            advance();
            if (index < 0) {
                guarded(parser::skipChildren);
            } else if (!seen.add(index)) {
                throw key.error("the key " + key.quoted() + " is given twice");
            } else if (!parser.hasToken(JsonToken.VALUE_NULL)) {
                member.accept(index, key);
            }
        }
    }

    /** Passes on each key of the object here, whose keys are names that the file chooses. */
    void forEachName(Consumer<Token> member) {
        Set<String> seen = new HashSet<>();
        while (advance() != JsonToken.END_OBJECT) {
            Token key = here().withText(guarded(parser::currentName));
            if (!seen.add(key.text())) {
                throw key.error("the key " + key.quoted() + " is given twice");
            }
            advance();
            member.accept(key);
        }
    }

    /** The position of a key that is written in another case or by another name, or -1 for a remark. */
    private static int respelled(Token key, List<String> keys) {
        String plain = Spelling.plain(key.text());
        List<String> known = keys.stream().map(Spelling::plain).toList();
        int index = known.indexOf(known.contains(plain) ? plain : OTHER_KEYS.getOrDefault(plain, plain));
        if (index >= 0 || REMARKS.contains(plain)) {
            return index;
        }
        throw key.error("unknown key " + key.quoted()
                + Spelling.nearest(plain, keys)
                        .map(meant -> "; did you mean \"" + meant + "\"?")
                        .orElse("; the known keys are " + Spelling.list(keys) + ", comment"));
    }

    void expectEnd() {
        if (guarded(parser::nextToken) != null) {
            throw here().error("the file goes on after its object; give one problem a file");
        }
    }

    private JsonToken advance() {
        JsonToken next = guarded(parser::nextToken);
        if (next == null) {
            throw source.at(source.text().length()).error("the file ends before its object");
        }
        return next;
    }

    private <T> T guarded(Step<T> step) {
        try {
            return step.run();
        } catch (JsonProcessingException fault) {
            JsonLocation where = fault.getLocation() != null ? fault.getLocation() : parser.currentLocation();
            throw source.at((int) where.getCharOffset()).error(cause(fault));
        } catch (IOException failure) {
            throw source.error("cannot be read: " + failure.getMessage());
        }
    }

    /** Jackson's message, without the advice that it gives to programmers. */
    private static String cause(JsonProcessingException fault) {
        String message = fault.getOriginalMessage();
        if (fault instanceof StreamConstraintsException) {
            return message.replaceAll(", from `.*`", "").replace("maximum allowed", "limit");
        }
        if (fault instanceof JsonEOFException) {
            return "the file ends before its brackets and quotes are closed";
        }
        return "not valid JSON: "
                + message.replaceAll("(?s): enable `.*| \\((for \\w+ starting|start marker) at .*", "");
    }
}
