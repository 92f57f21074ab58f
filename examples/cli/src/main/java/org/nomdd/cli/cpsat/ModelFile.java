package org.nomdd.cli.cpsat;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.TextFormat;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.cli.write.Text;

/**
 * A CP-SAT model in a file, as text or binary, and perhaps compressed. The name decides how it is written, and the
 * content how it is read.
 */
public final class ModelFile {
    /** Neither a protocol buffer nor a Java string can be longer. */
    private static final long MOST_BYTES = Integer.MAX_VALUE;

    private static final int LONGEST_QUOTE = 200;

    private ModelFile() {}

    /** The message of an {@link IllegalArgumentException} says why the file holds no model. */
    public static CpModel read(Path file) {
        CpModelProto proto;
        try {
            if (Files.isDirectory(file)) {
                throw new IllegalArgumentException("is a folder, not a CP-SAT model");
            } else if (Files.size(file) > MOST_BYTES) {
                throw new IllegalArgumentException("is larger than 2 GiB, which no CP-SAT model can be");
            }
            proto = parse(decompressed(Files.readAllBytes(file)), isText(file));
        } catch (NoSuchFileException missing) {
            throw new IllegalArgumentException("there is no such file", missing);
        } catch (IOException failure) {
            String reason = failure instanceof AccessDeniedException ? "there is no permission" : failure.getMessage();
            throw new IllegalArgumentException("cannot be read: " + reason, failure);
        }
        if (proto.getVariablesCount() == 0 && proto.getConstraintsCount() == 0) {
            throw new IllegalArgumentException("holds no CP-SAT model: it has no variables and no constraints");
        }
        NativeLibrary.load();
        CpModel model = new CpModel();
        model.getBuilder().mergeFrom(proto);
        return model;
    }

    /** CP-SAT's own rule, applied to the name without {@code .gz}. */
    private static boolean isText(Path file) {
        String name = file.toString().replaceFirst("\\.gz$", "");
        return name.endsWith("txt") || name.endsWith(".textproto");
    }

    /** No model starts with gzip's signature: 0x1f is neither a tag nor a character of the text form. */
    private static byte[] decompressed(byte[] bytes) throws IOException {
        if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
            return bytes;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return in.readAllBytes();
        } catch (ZipException | EOFException fault) {
            throw new IllegalArgumentException("is a gzip file that is damaged or cut short", fault);
        }
    }

    /** Tries both forms. If neither fits, the error is that of the form that the name suggests. */
    private static CpModelProto parse(byte[] bytes, boolean textFirst) {
        try {
            return textFirst ? parseText(bytes) : parseBinary(bytes);
        } catch (IllegalArgumentException refusal) {
            try {
                return textFirst ? parseBinary(bytes) : parseText(bytes);
            } catch (IllegalArgumentException other) {
                refusal.addSuppressed(other);
                throw refusal;
            }
        }
    }

    private static CpModelProto parseText(byte[] bytes) {
        try {
            return TextFormat.parse(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), CpModelProto.class);
        } catch (TextFormat.ParseException fault) {
            // Its message starts with the line and the column, and may quote a word of any length.
            throw new IllegalArgumentException(
                    "is no CP-SAT model in text form: at "
                            + Text.shortened(String.valueOf(fault.getMessage()), LONGEST_QUOTE),
                    fault);
        } catch (CharacterCodingException fault) {
            throw new IllegalArgumentException("is no CP-SAT model in text form, since it is not UTF-8", fault);
        }
    }

    private static CpModelProto parseBinary(byte[] bytes) {
        try {
            CpModelProto model = CpModelProto.parseFrom(bytes);
            // A field of another version could change what a constraint means, and the text form could not keep it.
            CpModelProto known =
                    DiscardUnknownFieldsParser.wrap(CpModelProto.parser()).parseFrom(bytes);
            if (known.getSerializedSize() != model.getSerializedSize()) {
                throw new IllegalArgumentException("is no model of CP-SAT 9.15: it has fields that are unknown there");
            }
            return model;
        } catch (InvalidProtocolBufferException fault) {
            throw new IllegalArgumentException("is no CP-SAT model in binary form, or is cut short", fault);
        }
    }

    /** Replaces the file atomically. */
    public static void write(CpModel model, Path file) {
        AtomicFile.writeBytes(file, bytes -> {
            if (file.toString().endsWith(".gz")) {
                GZIPOutputStream compressed = new GZIPOutputStream(bytes);
                print(model.model(), isText(file), compressed);
                compressed.finish();
            } else {
                print(model.model(), isText(file), bytes);
            }
        });
    }

    private static void print(CpModelProto model, boolean asText, OutputStream bytes) throws IOException {
        if (asText) {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
            TextFormat.printer().print(model, out);
            out.flush();
        } else {
            model.writeTo(bytes);
        }
    }
}
