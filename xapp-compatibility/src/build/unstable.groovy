// Run by japicmp on its comparison. Fails the build for public API that 1.0 lacks and that is not marked @Unstable.

boolean isNew(element) {
    element.changeStatus.name() == 'NEW' || element.accessModifier.oldModifier.orElse(null)?.name() in
        ['PRIVATE', 'PACKAGE_PROTECTED']
}

boolean isMarked(element) {
    element.annotations.any {
        it.fullyQualifiedName == 'org.xwiki.stability.Unstable' && it.changeStatus.name() != 'REMOVED'
    }
}

boolean isVisible(element) {
    element.accessModifier.newModifier.orElse(null)?.name() in ['PUBLIC', 'PROTECTED']
}

// A mark on a type covers its members and the types nested in it.
def markedTypes = jApiClasses.findAll { isMarked(it) }*.fullyQualifiedName
def unmarked = jApiClasses.findAll { type ->
    isVisible(type) && !markedTypes.any { (type.fullyQualifiedName + '$').startsWith(it + '$') }
}.collectMany { type ->
    isNew(type) ? [type.fullyQualifiedName] : (type.constructors + type.methods + type.fields)
        .findAll { isVisible(it) && isNew(it) && !isMarked(it) }
        .findAll { it.syntheticModifier.newModifier.orElse(null)?.name() != 'SYNTHETIC' }
        .collect { "$type.fullyQualifiedName#$it.name" }
}
if (unmarked) {
    throw new IllegalStateException("New public API must be marked @Unstable: ${unmarked.join(', ')}")
}
return jApiClasses
