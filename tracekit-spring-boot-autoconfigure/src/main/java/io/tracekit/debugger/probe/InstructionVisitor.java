package io.tracekit.debugger.probe;

import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;

/** Numbers a method's instructions, and tells a subclass of each one, after its labels and frame. */
abstract class InstructionVisitor extends MethodVisitor {

    private int next;

    InstructionVisitor(@Nullable MethodVisitor delegate) {
        super(Opcodes.ASM9, delegate);
    }

    /** The member is the name of the field or method that the instruction uses, or empty. */
    abstract void before(int index, int opcode, String member);

    final int nextIndex() {
        return next;
    }

    @Override
    public void visitInsn(int opcode) {
        before(next++, opcode, "");
        super.visitInsn(opcode);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        before(next++, opcode, "");
        super.visitIntInsn(opcode, operand);
    }

    @Override
    public void visitVarInsn(int opcode, int slot) {
        before(next++, opcode, "");
        super.visitVarInsn(opcode, slot);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        before(next++, opcode, "");
        super.visitTypeInsn(opcode, type);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        before(next++, opcode, name);
        super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        before(next++, opcode, name);
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        before(next++, Opcodes.INVOKEDYNAMIC, name);
        super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
        before(next++, opcode, "");
        super.visitJumpInsn(opcode, label);
    }

    @Override
    public void visitLdcInsn(Object value) {
        before(next++, Opcodes.LDC, "");
        super.visitLdcInsn(value);
    }

    @Override
    public void visitIincInsn(int slot, int increment) {
        before(next++, Opcodes.IINC, "");
        super.visitIincInsn(slot, increment);
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
        before(next++, Opcodes.TABLESWITCH, "");
        super.visitTableSwitchInsn(min, max, otherwise, labels);
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
        before(next++, Opcodes.LOOKUPSWITCH, "");
        super.visitLookupSwitchInsn(otherwise, keys, labels);
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        before(next++, Opcodes.MULTIANEWARRAY, "");
        super.visitMultiANewArrayInsn(descriptor, dimensions);
    }
}
