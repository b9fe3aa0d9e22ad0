<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE hibernate-mapping PUBLIC "-//Hibernate/Hibernate Mapping DTD 3.0//EN"
  "http://www.hibernate.org/dtd/hibernate-mapping-3.0.dtd">
<!--
  The names, types and indexes of XWiki's database, so that the same HQL gives the same SQL.
  The entities have no classes: queries select their columns, and Rows writes them.
  Their names are qualified, or Hibernate would not join a subclass by its short name.
  Only HSQLDB heeds the length of a text column; it is lifted so that any wiki's export loads.
-->
<hibernate-mapping default-lazy="false">
  <class entity-name="sandbox.XWikiDocument" table="xwikidoc">
    <id name="id" column="XWD_ID" type="long"/>
    <property name="fullName" column="XWD_FULLNAME" type="string" length="768" index="DOC_FULLNAME" not-null="true"/>
    <property name="space" column="XWD_WEB" type="string" length="768" index="DOC_SPACE" not-null="true"/>
    <property name="web" column="XWD_WEB" type="string" length="768" not-null="true" insert="false" update="false"/>
    <property name="name" column="XWD_NAME" type="string" length="768" index="DOC_NAME" not-null="true"/>
    <property name="language" column="XWD_LANGUAGE" type="string" length="5" index="DOC_LANGUAGE"/>
    <property name="defaultLanguage" column="XWD_DEFAULT_LANGUAGE" type="string" length="5" index="DOC_DEFAULT_LANGUAGE"
     />
    <property name="translation" column="XWD_TRANSLATION" type="integer" index="DOC_TRANSLATION" not-null="true"/>
    <property name="title" column="XWD_TITLE" type="string" length="768" index="DOC_TITLE" not-null="true"/>
    <property name="content" column="XWD_CONTENT" type="text" length="2000000000" not-null="true"/>
    <property name="syntaxId" column="XWD_SYNTAX_ID" type="string" length="50"/>
    <property name="parent" column="XWD_PARENT" type="string" length="768" not-null="true"/>
    <property name="hidden" column="XWD_HIDDEN" type="boolean" index="DOC_HIDDEN" not-null="true"/>
    <property name="enforceRequiredRights" column="XWD_ENFORCE_REQUIRED_RIGHTS" type="boolean" index="DOC_ENFORCE_REQUIRED_RIGHTS"
      not-null="true"/>
    <property name="elements" column="XWD_ELEMENTS" type="integer" not-null="true"/>
    <property name="xWikiClassXML" column="XWD_CLASS_XML" type="text" length="2000000000"/>
    <property name="customClass" column="XWD_CUSTOM_CLASS" type="string" length="768" not-null="true"/>
    <property name="defaultTemplate" column="XWD_DEFAULT_TEMPLATE" type="string" length="768" not-null="true"/>
    <property name="validationScript" column="XWD_VALIDATION_SCRIPT" type="string" length="768" not-null="true"/>
    <property name="version" column="XWD_VERSION" type="string" length="255" not-null="true"/>
    <property name="originalMetadataAuthorReference" column="XWD_ORIGINAL_METADATA_AUTHOR" type="string" length="768" index="DOC_ORIGINAL_METADATA_AUTHOR"
     />
    <property name="author" column="XWD_AUTHOR" type="string" length="768" index="DOC_AUTHOR" not-null="true"/>
    <property name="contentAuthor" column="XWD_CONTENT_AUTHOR" type="string" length="768" index="DOC_CONTENT_AUTHOR"
      not-null="true"/>
    <property name="creator" column="XWD_CREATOR" type="string" length="768" index="DOC_CREATOR" not-null="true"/>
    <property name="date" column="XWD_DATE" type="timestamp" index="DOC_DATE" not-null="true"/>
    <property name="contentUpdateDate" column="XWD_CONTENT_UPDATE_DATE" type="timestamp" index="DOC_CONTENT_UPDATE_DATE"
      not-null="true"/>
    <property name="creationDate" column="XWD_CREATION_DATE" type="timestamp" index="DOC_CREATION_DATE"
      not-null="true"/>
    <property name="comment" column="XWD_COMMENT" type="string" length="1023" not-null="true"/>
    <property name="minorEdit1" column="XWD_MINOREDIT" type="boolean" index="DOC_MINOREDIT" not-null="true"/>
  </class>

  <class entity-name="sandbox.XWikiSpace" table="xwikispace">
    <id name="id" column="XWS_ID" type="long"/>
    <property name="reference" column="XWS_REFERENCE" type="string" length="768" index="SPACE_REFERENCE"
      not-null="true"/>
    <property name="name" column="XWS_NAME" type="string" length="768" index="SPACE_NAME" not-null="true"/>
    <property name="parent" column="XWS_PARENT" type="string" length="768" index="SPACE_PARENT"/>
    <property name="hidden" column="XWS_HIDDEN" type="boolean" index="SPACE_HIDDEN" not-null="true"/>
  </class>

  <class entity-name="sandbox.BaseObject" table="xwikiobjects">
    <id name="id" column="XWO_ID" type="long"/>
    <property name="name" column="XWO_NAME" type="string" length="768" index="OBJ_NAME" not-null="true"/>
    <property name="className" column="XWO_CLASSNAME" type="string" length="768" index="OBJ_CLASSNAME" not-null="true"/>
    <property name="number" column="XWO_NUMBER" type="integer" index="OBJ_NUMBER"/>
    <property name="guid" column="XWO_GUID" type="string" length="255"/>
  </class>

  <class entity-name="sandbox.BaseProperty" table="xwikiproperties">
    <composite-id>
      <key-property name="id" column="XWP_ID" type="long"/>
      <key-property name="name" type="string"><column name="XWP_NAME" index="PROP_NAME"/></key-property>
    </composite-id>
    <property name="classType" column="XWP_CLASSTYPE" type="string" length="768"/>
    <joined-subclass entity-name="sandbox.StringProperty" table="xwikistrings">
      <key><column name="XWS_ID"/><column name="XWS_NAME" index="XWSTR_NAME"/></key>
      <property name="value" column="XWS_VALUE" type="string" length="768" index="XWSTR_VALUE"/>
    </joined-subclass>
    <joined-subclass entity-name="sandbox.LargeStringProperty" table="xwikilargestrings">
      <key><column name="XWL_ID"/><column name="XWL_NAME" index="XWLS_NAME"/></key>
      <property name="value" column="XWL_VALUE" type="text" length="2000000000"/>
    </joined-subclass>
    <joined-subclass entity-name="sandbox.IntegerProperty" table="xwikiintegers">
      <key><column name="XWI_ID"/><column name="XWI_NAME" index="XWINT_NAME"/></key>
      <property name="value" column="XWI_VALUE" type="integer" index="XWINT_VALUE"/>
    </joined-subclass>
    <joined-subclass entity-name="sandbox.LongProperty" table="xwikilongs">
      <key><column name="XWL_ID"/><column name="XWL_NAME" index="XWLONG_NAME"/></key>
      <property name="value" column="XWL_VALUE" type="long" index="XWLONG_VALUE"/>
    </joined-subclass>
    <joined-subclass entity-name="sandbox.FloatProperty" table="xwikifloats">
      <key><column name="XWF_ID"/><column name="XWF_NAME" index="XWFLOAT_NAME"/></key>
      <property name="value" column="XWF_VALUE" type="float" index="XWFLOAT_VALUE"/>
    </joined-subclass>
    <joined-subclass entity-name="sandbox.DoubleProperty" table="xwikidoubles">
      <key><column name="XWD_ID"/><column name="XWD_NAME" index="XWDOUBLE_NAME"/></key>
      <property name="value" column="XWD_VALUE" type="double" index="XWDOUBLE_VALUE"/>
    </joined-subclass>
    <joined-subclass entity-name="sandbox.DateProperty" table="xwikidates">
      <key><column name="XWS_ID"/><column name="XWS_NAME" index="XWDATE_NAME"/></key>
      <property name="value" column="XWS_VALUE" type="timestamp" index="XWDATE_VALUE"/>
    </joined-subclass>
    <joined-subclass entity-name="sandbox.StringListProperty" table="xwikilargestrings">
      <key><column name="XWL_ID"/><column name="XWL_NAME"/></key>
      <property name="textValue" column="XWL_VALUE" type="text" length="2000000000"/>
    </joined-subclass>
    <joined-subclass entity-name="sandbox.DBStringListProperty" table="xwikilists">
      <key><column name="XWL_ID"/><column name="XWL_NAME" index="XWLIST_NAME"/></key>
      <list name="list" table="xwikilistitems">
        <key><column name="XWL_ID"/><column name="XWL_NAME" index="XWLI_NAME"/></key>
        <index column="XWL_NUMBER"/>
        <element type="string"><column name="XWL_VALUE" length="768" index="XWLI_VALUE"/></element>
      </list>
    </joined-subclass>
  </class>

  <!-- The sandbox's own tables, which queries never read. -->
  <class entity-name="sandbox.SandboxVersion" table="sandboxversions">
    <composite-id>
      <key-property name="page" type="long"/>
      <key-property name="deleted" type="long"/>
      <key-property name="version" type="string" length="40"/>
    </composite-id>
    <property name="snapshot" type="text" length="2000000000" not-null="true"/>
  </class>

  <class entity-name="sandbox.SandboxFile" table="sandboxfiles">
    <id name="digest" type="string" length="64"/>
    <property name="base64" type="text" length="2000000000" not-null="true"/>
  </class>

  <class entity-name="sandbox.SandboxLoad" table="sandboxloads">
    <id name="page" type="long"/>
    <property name="digest" type="string" length="64" not-null="true"/>
  </class>
</hibernate-mapping>
