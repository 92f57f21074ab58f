package org.nomdd.cli.write;

import static org.nomdd.cli.write.JsonLine.writeList;
import static org.nomdd.cli.write.JsonLine.writeSeconds;
import static org.nomdd.cli.write.JsonLine.writeValue;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalLong;

/** A schedule's cost if it is valid, and else what is wrong with it. */
public final class CheckReport extends Report {
    private final List<String> violations;
    private final OptionalLong cost;

    public CheckReport(Subject subject, List<String> violations, OptionalLong cost) {
        super(subject);
        this.violations = violations;
        this.cost = cost;
    }

    @Override
    void printText(PrintWriter out) {
        printHeading(
                out,
                cost.isPresent()
                        ? "the schedule is valid, " + instance.goal().at(cost(cost.getAsLong()))
                        : "the schedule is invalid");
        violations.forEach(violation -> out.println("  " + Text.visible(violation)));
    }

    @Override
    void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("status", violations.isEmpty() ? "valid" : "invalid");
        writeValue(json, "objective", cost, instance.costScale());
        writeSeconds(json, subject.nanos());
        writeList(json, "violations", violations);
    }
}
