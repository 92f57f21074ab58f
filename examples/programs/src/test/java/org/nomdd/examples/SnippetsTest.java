package org.nomdd.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual shows only code that the build compiles. */
class SnippetsTest {
    private static final Path ROOT = Path.of("..", "..");
    private static final Pattern SNIPPET = Pattern.compile("(?ms)^ *```java\\b.*?\\R(.*?)^ *```");

    @Test
    void everyJavaSnippetIsARunOfLinesOfASourceFile() throws IOException {
        List<String> sources = texts("(core|adapter-[^/]*|examples/[^/]*)/src/.*\\.java");
        List<String> pages = texts("README\\.md|docs/.*\\.md");
        assertThat(pages).anyMatch(SNIPPET.asPredicate());
        assertThat(pages.stream().flatMap(page -> strays(page, sources))).isEmpty();
    }

    @Test
    void onlyIndentationMayDiffer() {
        List<String> sources = List.of("class A {\n    int a;\n    int b;\n    int c;\n}");
        String page = Stream.of("int a;\nint b;", "int a;\nint c;", "nt a;")
                .map(code -> "Text.\n```java\n" + code + "\n```\n")
                .collect(Collectors.joining());
        assertThat(strays(page, sources)).containsExactly("\nint a;\nint c;\n", "\nnt a;\n");
    }

    private static Stream<String> strays(String page, List<String> sources) {
        return SNIPPET.matcher(page)
                .results()
                .map(match -> unindented(match.group(1)))
                .filter(snippet ->
                        sources.stream().noneMatch(source -> unindented(source).contains(snippet)));
    }

    private static String unindented(String code) {
        return code.lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
    }

    private static List<String> texts(String pathPattern) throws IOException {
        Pattern wanted = Pattern.compile(pathPattern);
        try (Stream<Path> files = Files.walk(ROOT)) {
            return files.filter(file -> wanted.matcher(
                                    ROOT.relativize(file).toString().replace('\\', '/'))
                            .matches())
                    .map(SnippetsTest::read)
                    .toList();
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
