package org.nomdd.compatibility;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a program can rely on in one exported type. A member counts alike whether it is declared or inherited. */
final class TypeFacts {
    private final Class<?> type;
    private final boolean extensible;
    private final Signatures signatures = new Signatures();

    /** The type and all above it, each with its type arguments. */
    private final Map<Class<?>, Type> ancestors = new LinkedHashMap<>();

    private final Map<String, Method> methods = new LinkedHashMap<>();
    private final Map<String, Field> fields = new LinkedHashMap<>();

    TypeFacts(Class<?> type) {
        this.type = type;
        extensible = !isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(c -> isExposed(c.getModifiers())));
        climb(type);
        for (Class<?> ancestor : ancestors.keySet()) {
            for (Method method : ancestor.getDeclaredMethods()) {
                boolean inherited = !(ancestor.isInterface() && isStatic(method.getModifiers()));
                if (!method.isSynthetic() && (inherited || ancestor.equals(type))) {
                    methods.merge(signatures.call(method), method, TypeFacts::overriding);
                }
            }
            Stream.of(ancestor.getDeclaredFields()).forEach(field -> fields.putIfAbsent(field.getName(), field));
        }
    }

    static boolean isExposed(int modifiers) {
        return isPublic(modifiers) || isProtected(modifiers);
    }

    private void climb(Type ancestor) {
        Class<?> raw = signatures.inherit(ancestor);
        if (ancestors.putIfAbsent(raw, ancestor) == null) {
            Stream.concat(Stream.ofNullable(raw.getGenericSuperclass()), Stream.of(raw.getGenericInterfaces()))
                    .forEach(this::climb);
        }
    }

    /** Classes are met first and from below, so a later method wins only as that of a subinterface. */
    private static Method overriding(Method earlier, Method later) {
        Class<?> owner = earlier.getDeclaringClass();
        boolean hidden =
                !isPublic(earlier.getModifiers()) && later.getDeclaringClass().isInterface();
        return hidden || (owner.isInterface() && owner.isAssignableFrom(later.getDeclaringClass())) ? later : earlier;
    }

    /**
     * The facts that stem from the chosen classes, and all duties.
     *
     * @param chosen the classes whose members and direct supertypes count
     * @param nameable the classes that a program can name
     */
    List<Fact> facts(Predicate<Class<?>> chosen, Predicate<Class<?>> nameable) {
        List<Fact> facts = new ArrayList<>(List.of(declaration()));
        ancestors.forEach((raw, generic) -> {
            boolean direct = ancestors.keySet().stream()
                    .filter(chosen)
                    .anyMatch(below -> raw.equals(below.getSuperclass())
                            || List.of(below.getInterfaces()).contains(raw));
            if (direct && nameable.test(raw) && !raw.equals(Object.class)) {
                facts.add(new Fact(type.getName(), "is a " + signatures.of(generic)));
            }
        });
        if (type.isRecord()) {
            facts.add(new Fact(
                    type.getName(),
                    Stream.of(type.getRecordComponents())
                            .map(part -> signatures.of(part.getGenericType()) + " " + part.getName())
                            .collect(joining(", ", "has the components (", ")"))));
        }
        reachable(List.of(type.getDeclaredConstructors()), chosen).map(this::of).forEach(facts::add);
        reachable(methods.values(), chosen).map(this::of).forEach(facts::add);
        reachable(fields.values(), chosen).map(this::of).forEach(facts::add);
        duties().forEach(method -> facts.add(new Fact(type.getName(), Fact.DUTY + signatures.call(method))));
        return facts;
    }

    /** Only a subclass reaches a protected member. */
    private <M extends Member> Stream<M> reachable(Collection<M> members, Predicate<Class<?>> chosen) {
        return members.stream()
                .filter(member -> chosen.test(member.getDeclaringClass()))
                .filter(member -> extensible ? isExposed(member.getModifiers()) : isPublic(member.getModifiers()));
    }

    private List<Method> duties() {
        return methods.values().stream()
                .filter(method -> extensible && isAbstract(method.getModifiers()) && method.getDefaultValue() == null)
                .filter(method -> !(type.isInterface() && isOfObject(method)))
                .toList();
    }

    private boolean isOfObject(Method method) {
        return Stream.of(Object.class.getMethods()).map(signatures::call).anyMatch(signatures.call(method)::equals);
    }

    private Fact declaration() {
        boolean inner = type.isMemberClass() && !isStatic(type.getModifiers());
        String kind = type.isInterface() ? "interface" : inner ? "inner class" : "class";
        return fact(
                signatures.typeParameters(type) + kind,
                Map.of(
                        "public",
                        isPublic(type.getModifiers()),
                        Fact.EXTENSIBLE,
                        extensible,
                        "functional",
                        type.isInterface() && duties().size() == 1));
    }

    private Fact of(Executable executable) {
        int modifiers = executable.getModifiers();
        boolean constructor = executable instanceof Constructor<?>;
        boolean overridable = extensible && !constructor && !isFinal(modifiers);
        Map<String, Boolean> rights = new LinkedHashMap<>();
        rights.put("public", isPublic(modifiers));
        rights.put("varargs", executable.isVarArgs());
        rights.put("instantiates", constructor && !isAbstract(type.getModifiers()));
        // An override may not narrow access, so one that is protected stops compiling if the method becomes public.
        rights.put(isPublic(modifiers) ? "overridable" : "overridable-as-protected", overridable);
        return fact(signatures.of(executable), rights);
    }

    private Fact of(Field field) {
        int modifiers = field.getModifiers();
        return fact(
                signatures.of(field) + constant(field),
                Map.of("public", isPublic(modifiers), "writable", !isFinal(modifiers), "enum", field.isEnumConstant()));
    }

    /** The compiler copies a constant's value into the program that uses it. */
    private static String constant(Field field) {
        boolean plain = field.getType().isPrimitive() || field.getType().equals(String.class);
        if (!plain || !isStatic(field.getModifiers()) || !isFinal(field.getModifiers()) || !field.trySetAccessible()) {
            return "";
        }
        try {
            return " = " + String.valueOf(field.get(null)).replace("\n", "\\n").replace("\r", "\\r");
        } catch (IllegalAccessException refused) {
            throw new IllegalStateException("cannot read " + field, refused);
        }
    }

    private Fact fact(String signature, Map<String, Boolean> rights) {
        return new Fact(
                type.getName(),
                signature,
                rights.entrySet().stream()
                        .filter(Map.Entry::getValue)
                        .map(Map.Entry::getKey)
                        .sorted()
                        .toList());
    }
}
