package org.nomdd.compatibility;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Spells types and members as the users of one class see them. Type variables go by position, T0 for a class and M0 for
 * a method, so renaming one changes nothing. Those of a supertype give way to their arguments.
 */
final class Signatures {
    private final Map<Type, Type> arguments = new HashMap<>();

    /** Notes the arguments that a supertype is given, and returns its class. */
    Class<?> inherit(Type supertype) {
        if (!(supertype instanceof ParameterizedType generic)) {
            return (Class<?>) supertype;
        }
        Class<?> raw = (Class<?>) generic.getRawType();
        for (int k = 0; k < raw.getTypeParameters().length; k++) {
            arguments.put(raw.getTypeParameters()[k], generic.getActualTypeArguments()[k]);
        }
        return raw;
    }

    String of(Type type) {
        if (type instanceof TypeVariable<?> variable) {
            Type argument = arguments.get(variable);
            return argument != null ? of(argument) : position(variable);
        } else if (type instanceof ParameterizedType generic) {
            return of(generic.getRawType()) + "<" + join(generic.getActualTypeArguments(), ", ", this::of) + ">";
        } else if (type instanceof GenericArrayType array) {
            return of(array.getGenericComponentType()) + "[]";
        } else if (type instanceof WildcardType wildcard) {
            return wildcard.getLowerBounds().length > 0
                    ? "? super " + of(wildcard.getLowerBounds()[0])
                    : "? extends " + of(wildcard.getUpperBounds()[0]);
        }
        return type.getTypeName().replaceFirst("^java\\.lang\\.(?=[A-Z])", "");
    }

    private static String position(TypeVariable<?> variable) {
        GenericDeclaration declaration = variable.getGenericDeclaration();
        return (declaration instanceof Class<?> ? "T" : "M")
                + List.of(declaration.getTypeParameters()).indexOf(variable);
    }

    /** The type parameters with their bounds, and a space; or nothing. */
    String typeParameters(GenericDeclaration declaration) {
        TypeVariable<?>[] variables = declaration.getTypeParameters();
        return variables.length == 0
                ? ""
                : "<" + join(variables, ", ", v -> of(v) + " extends " + join(v.getBounds(), " & ", this::of)) + "> ";
    }

    /** The name and the parameters, by which one method overrides another. */
    String call(Executable executable) {
        return (executable instanceof Method ? executable.getName() : "new") + "("
                + join(executable.getGenericParameterTypes(), ", ", this::of) + ")";
    }

    String of(Executable executable) {
        String result = executable instanceof Method method
                ? linked(method.getGenericReturnType(), method.getReturnType()) + " "
                : "";
        Type[] parameters = executable.getGenericParameterTypes();
        String erased = Stream.of(parameters).anyMatch(Signatures::hidesErasure)
                ? " as (" + join(executable.getParameterTypes(), ", ", this::of) + ")"
                : "";
        return scope(executable)
                + typeParameters(executable)
                + result
                + call(executable)
                + erased
                + checked(executable);
    }

    String of(Field field) {
        return scope(field) + linked(field.getGenericType(), field.getType()) + " " + field.getName();
    }

    /** Compiled programs link to the erasure, which a type variable does not show. */
    private String linked(Type type, Class<?> erasure) {
        return of(type) + (hidesErasure(type) ? " as " + of(erasure) : "");
    }

    private static boolean hidesErasure(Type type) {
        return type instanceof TypeVariable<?> || type instanceof GenericArrayType;
    }

    /** A checked exception can no more go than come: to catch one that is never thrown does not compile. */
    private String checked(Executable executable) {
        List<String> names = Stream.of(executable.getGenericExceptionTypes())
                .filter(type -> !(type instanceof Class<?> plain
                        && (RuntimeException.class.isAssignableFrom(plain) || Error.class.isAssignableFrom(plain))))
                .map(this::of)
                .sorted()
                .toList();
        return names.isEmpty() ? "" : " throws " + String.join(", ", names);
    }

    private static String scope(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static <T> String join(T[] parts, String separator, Function<? super T, String> spelling) {
        return Stream.of(parts).map(spelling).collect(joining(separator));
    }
}
