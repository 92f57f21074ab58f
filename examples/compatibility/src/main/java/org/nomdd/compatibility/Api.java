package org.nomdd.compatibility;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The exported API of one jar or folder of classes, as a list of facts that a program can rely on. It keeps an earlier
 * API if each earlier fact still holds, and no type that could be extended asks more of its subclasses.
 */
public final class Api {
    private final List<Fact> moduleFacts = new ArrayList<>();
    private final Set<String> exported = new HashSet<>();
    private final Set<Class<?>> types = new HashSet<>();
    private final Class<?> member;

    private Api(Class<?> member) {
        this.member = member;
    }

    /** The API of the module that holds this class; or of its package alone, if it was not built as a module. */
    public static Api around(Class<?> member) throws IOException, URISyntaxException, ClassNotFoundException {
        Api api = new Api(member);
        Path home = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(home)) {
            api.read(home);
        } else {
            try (FileSystem jar = FileSystems.newFileSystem(home)) {
                api.read(jar.getPath("/"));
            }
        }
        return api;
    }

    private void read(Path root) throws IOException, ClassNotFoundException {
        Path descriptor = root.resolve("module-info.class");
        if (Files.exists(descriptor)) {
            read(ModuleDescriptor.read(ByteBuffer.wrap(Files.readAllBytes(descriptor))));
        } else {
            exported.add(member.getPackageName());
        }
        for (String name : exported) {
            try (Stream<Path> files = Files.list(root.resolve(name.replace('.', '/')))) {
                for (Path file :
                        files.filter(f -> f.toString().endsWith(".class")).toList()) {
                    String simple = String.valueOf(file.getFileName()).replaceFirst("\\.class$", "");
                    types.add(Class.forName(name + "." + simple, false, member.getClassLoader()));
                }
            }
        }
    }

    private void read(ModuleDescriptor module) {
        String owner = "module " + module.name();
        module.exports().stream().filter(export -> !export.isQualified()).forEach(export -> {
            exported.add(export.source());
            moduleFacts.add(new Fact(owner, "exports " + export.source()));
        });
        module.requires().stream()
                .filter(other -> other.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                .forEach(other -> moduleFacts.add(new Fact(owner, "requires transitive " + other.name())));
    }

    private boolean isOwn(Class<?> type) {
        return type.getProtectionDomain().equals(member.getProtectionDomain());
    }

    private boolean isNameable(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        if (outer != null) {
            return TypeFacts.isExposed(type.getModifiers()) && isNameable(outer);
        }
        return Modifier.isPublic(type.getModifiers()) && (!isOwn(type) || exported.contains(type.getPackageName()));
    }

    private Stream<Fact> facts(Predicate<Class<?>> chosen) {
        return Stream.concat(
                moduleFacts.stream(),
                types.stream()
                        .filter(this::isNameable)
                        .flatMap(type -> new TypeFacts(type).facts(chosen, this::isNameable).stream()));
    }

    /** One fact a line. It leaves out what the JDK or a solver hands down, since that changes with their versions. */
    public List<String> listing() {
        return facts(this::isOwn).map(Fact::toString).sorted().toList();
    }

    /** Each way in which this API breaks a program that was written against the listing. */
    public List<String> breaksOf(List<String> listing) {
        List<Fact> promised = listing.stream().map(Fact::parse).toList();
        Map<String, List<Fact>> offered = facts(type -> true).collect(groupingBy(Fact::owner));
        Stream<String> lost = promised.stream()
                .filter(fact -> !fact.isDuty())
                .filter(fact ->
                        offered.getOrDefault(fact.owner(), List.of()).stream().noneMatch(now -> now.implies(fact)))
                .map(fact -> "no longer holds: " + fact);
        Set<String> extended = promised.stream()
                .filter(fact -> fact.rights().contains(Fact.EXTENSIBLE))
                .map(Fact::owner)
                .collect(toSet());
        Stream<String> imposed = offered.values().stream()
                .flatMap(List::stream)
                .filter(fact -> fact.isDuty() && extended.contains(fact.owner()) && !promised.contains(fact))
                .map(fact -> "is new: " + fact);
        return Stream.concat(lost, imposed).sorted().toList();
    }

    /**
     * The breaks of the released listing {@code src/test/resources/api/ARTIFACT.txt}. It also saves the present listing
     * under {@code target/api}, for the next release.
     */
    public List<String> breaksOfRelease(String artifact) throws IOException {
        String file = artifact + ".txt";
        Files.write(Files.createDirectories(Path.of("target/api")).resolve(file), listing());
        List<String> released = Files.readAllLines(Path.of("src/test/resources/api", file));
        if (released.isEmpty()) {
            throw new IllegalStateException(file + " is empty, so nothing could break it");
        }
        return breaksOf(released);
    }
}
