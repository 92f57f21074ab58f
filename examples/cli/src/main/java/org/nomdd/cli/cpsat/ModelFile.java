package org.nomdd.cli.cpsat;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.cli.write.Text;

/** A CP-SAT model in a file. As in CP-SAT, a name that ends in {@code txt} is text, and any other is binary. */
public final class ModelFile {
    /** Neither a protocol buffer nor a Java string can be longer. */
    private static final long MOST_BYTES = Integer.MAX_VALUE;

    private static final int LONGEST_QUOTE = 200;
    private static final String NAMING = "a name that ends in txt is read as text, and any other as binary";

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
            proto = isText(file) ? readText(file) : readBinary(file);
        } catch (NoSuchFileException missing) {
            throw new IllegalArgumentException("there is no such file", missing);
        } catch (IOException failure) {
            String reason = failure instanceof AccessDeniedException ? "there is no permission" : failure.getMessage();
            throw new IllegalArgumentException("cannot be read: " + reason, failure);
        }
        if (proto.getVariablesCount() == 0 && proto.getConstraintsCount() == 0) {
            throw new IllegalArgumentException("holds no CP-SAT model: it has no variables and no constraints");
        }
        Loader.loadNativeLibraries();
        CpModel model = new CpModel();
        model.getBuilder().mergeFrom(proto);
        return model;
    }

    private static boolean isText(Path file) {
        return file.toString().endsWith("txt");
    }

    private static CpModelProto readText(Path file) throws IOException {
        try (Reader in = Files.newBufferedReader(file)) {
            CpModelProto.Builder model = CpModelProto.newBuilder();
            TextFormat.merge(in, model);
            return model.build();
        } catch (TextFormat.ParseException fault) {
            // Its message starts with the line and the column, and may quote a word of any length.
            throw new IllegalArgumentException(
                    "is no CP-SAT model in text form: at "
                            + Text.shortened(String.valueOf(fault.getMessage()), LONGEST_QUOTE),
                    fault);
        } catch (CharacterCodingException fault) {
            throw new IllegalArgumentException(
                    "is no CP-SAT model in text form, since it is not UTF-8; " + NAMING, fault);
        }
    }

    private static CpModelProto readBinary(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            CpModelProto model = CpModelProto.parseFrom(in);
            // A field of another version could change what a constraint means, and the text form could not keep it.
            CpModelProto known =
                    DiscardUnknownFieldsParser.wrap(CpModelProto.parser()).parseFrom(model.toByteString());
            if (known.getSerializedSize() != model.getSerializedSize()) {
                throw new IllegalArgumentException("is no model of CP-SAT 9.15: it has fields that are unknown there");
            }
            return model;
        } catch (InvalidProtocolBufferException fault) {
            throw new IllegalArgumentException("is no CP-SAT model in binary form, or is cut short; " + NAMING, fault);
        }
    }

    /** Replaces the file atomically. */
    public static void write(CpModel model, Path file) {
        CpModelProto proto = model.model();
        if (isText(file)) {
            AtomicFile.write(file, out -> TextFormat.printer().print(proto, out));
        } else {
            AtomicFile.writeBytes(file, proto::writeTo);
        }
    }
}
