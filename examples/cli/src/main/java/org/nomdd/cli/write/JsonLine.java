package org.nomdd.cli.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalLong;
import org.nomdd.cli.instance.Scale;

/** A result as one line of JSON, with a space after each colon and comma. */
final class JsonLine {
    /** What follows the field "file". */
    interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private static final Separators SPACED = Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEntrySpacing(Separators.Spacing.AFTER)
            .withArrayValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");

    private JsonLine() {}

    static void print(PrintWriter out, String file, Fields fields) {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter(SPACED).withObjectIndenter(null).withArrayIndenter(null));
            json.writeStartObject();
            json.writeStringField("file", file);
            fields.writeTo(json);
            json.writeEndObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        out.println();
    }

    /** A list of texts or numbers. */
    static void writeList(JsonGenerator json, String field, List<?> items) throws IOException {
        json.writeArrayFieldStart(field);
        for (Object item : items) {
            json.writeObject(item);
        }
        json.writeEndArray();
    }

    static void writeUnlessEmpty(JsonGenerator json, String field, List<?> items) throws IOException {
        if (!items.isEmpty()) {
            writeList(json, field, items);
        }
    }

    /** A number, or ISO 8601 text for a date. */
    static void writeValue(JsonGenerator json, String field, OptionalLong value, Scale scale) throws IOException {
        json.writeFieldName(field);
        if (value.isEmpty()) {
            json.writeNull();
        } else if (scale.dates().isPresent()) {
            json.writeString(scale.dates().get().iso(value.getAsLong()));
        } else {
            json.writeNumber(scale.toDecimal(value.getAsLong()).toPlainString());
        }
    }

    static void writeSeconds(JsonGenerator json, long nanos) throws IOException {
        writeValue(json, "seconds", OptionalLong.of(nanos / 1000), new Scale(6));
    }
}
